package dev.hasp.auth.app.session;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.session.Session;
import dev.hasp.api.session.SessionId;
import dev.hasp.testkit.Call;
import dev.hasp.testkit.RawUser;
import dev.hasp.testkit.service.ServiceTest;
import io.quarkus.test.junit.QuarkusTest;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@QuarkusTest
class SessionTest extends ServiceTest {
    record Listed(List<Session> items) {}

    private RawUser user;
    private RawUser other;

    @BeforeEach
    void signUp() {
        user = RawUser.signUp();
        other = user.secondSession();
    }

    @Test
    void aRevokedSessionLeavesTheListAndGetsASignedRefusal() {
        assertThat(listed("")).containsExactlyInAnyOrder(user.session(), other.session());

        revoke(other).once().signedBy(user).send().hasStatus(204).isSigned();

        assertThat(listed("")).containsExactly(user.session());
        other.get("/v1/account")
                .isRefused(ErrorCode.SESSION_ENDED, "log in again")
                .isSigned();
    }

    @Test
    void aCursorContinuesAfterItsSession() {
        List<SessionId> all = listed("");

        assertThat(listed("?cursor=" + all.get(0))).containsExactly(all.get(1));
    }

    @Test
    void nobodyRevokesAnothersSession() {
        RawUser stranger = RawUser.signUp();

        revoke(other).once().signedBy(stranger).send().isRefused(ErrorCode.NOT_FOUND, "no such session");
        other.get("/v1/account").hasStatus(200);
    }

    @Test
    void anIdempotencyKeyRepeatsItsOutcomeAndServesNoOtherRequest() {
        String key = UUID.randomUUID().toString();
        Call revocation = revoke(other).header("Idempotency-Key", key).signedBy(user);
        revocation.send().hasStatus(204);

        revocation.send().hasStatus(204);
        revoke(user)
                .header("Idempotency-Key", key)
                .signedBy(user)
                .send()
                .isRefused(ErrorCode.IDEMPOTENCY_KEY_REUSED, "different request");
        user.get("/v1/account").hasStatus(200);
    }

    @Test
    void aWriteWithNoGuardAgainstReplayIsRefused() {
        revoke(other).signedBy(user).send().isRefused(ErrorCode.PRECONDITION_REQUIRED, "Idempotency-Key");
    }

    private Call revoke(RawUser victim) {
        return user.call("DELETE", "/v1/sessions/" + victim.session());
    }

    private List<SessionId> listed(String query) {
        return user.get("/v1/sessions" + query).isSigned().as(Listed.class).items().stream()
                .map(Session::id)
                .toList();
    }
}
