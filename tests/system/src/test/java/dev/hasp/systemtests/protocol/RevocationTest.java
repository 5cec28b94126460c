package dev.hasp.systemtests.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.resource.Revision;
import dev.hasp.systemtests.fixture.Revocation;
import dev.hasp.systemtests.fixture.SharedServer;
import dev.hasp.testkit.RawUser;
import org.junit.jupiter.api.Test;

/** What auth-service ends, the other services stop honouring. */
class RevocationTest {
    private final RawUser user = RawUser.signUp();

    @Test
    void aRevokedSessionGetsASignedRefusalFromAnotherService() {
        RawUser other = user.secondSession();
        other.get(other.vaultPath()).hasStatus(204);

        user.call("DELETE", "/v1/sessions/" + other.session())
                .once()
                .signedBy(user)
                .send()
                .hasStatus(204);

        Revocation.answerOnceKnown(() -> other.get(other.vaultPath()))
                .isRefused(ErrorCode.SESSION_ENDED, "log in again")
                .isSigned();
    }

    @Test
    void aDeletedAccountIsGoneAtOnceAndItsAddressStartsAfresh() {
        user.store(Revision.NONE, "old items");

        user.call("DELETE", "/v1/account")
                .ifMatch(user.account().revision())
                .signedBy(user)
                .send()
                .hasStatus(204)
                .isSigned();

        Revocation.answerOnceKnown(() -> user.get(user.vaultPath())).isRefused(ErrorCode.SESSION_ENDED, "revoked");
        assertThat(SharedServer.awaitMail(user, "deleted").text()).contains("purged");
        RawUser again = user.login().signUp();
        again.get(again.vaultPath()).hasStatus(204);
        again.get(user.vaultPath()).isRefused(ErrorCode.NOT_FOUND, "no such vault");
    }
}
