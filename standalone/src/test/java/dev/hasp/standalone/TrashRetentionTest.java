package dev.hasp.standalone;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.org.Member;
import dev.hasp.api.org.Membership;
import dev.hasp.api.org.Org;
import dev.hasp.api.org.SharedVault;
import dev.hasp.api.org.VaultChange;
import dev.hasp.api.vault.VaultId;
import io.quarkus.test.junit.QuarkusTest;
import java.time.Duration;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@QuarkusTest
class TrashRetentionTest extends InApplication {

    private static final Duration DAY = Duration.ofDays(1);
    private static final Duration MONTH = Duration.ofDays(30);

    private Person ada;

    @BeforeEach
    void signUp() throws Exception {
        ada = newPerson().signUp();
    }

    @Test
    void whatWasDeletedComesBackForThirtyDaysAndNoLonger() {
        Organization org = new Organization(ada, controls);
        VaultId first = org.writtenVault();
        org.change(new VaultChange.DeleteVault(first)).as(Org.class);
        VaultId second = org.writtenVault();
        org.change(new VaultChange.DeleteVault(second)).as(Org.class);
        Organization early = new Organization(ada, controls);
        Organization late = new Organization(ada, controls);
        early.delete();
        late.delete();

        controls.sweepAfter(MONTH);
        ada.logIn();
        restore(early.id.toString()).as(Membership.class);
        restore(org.id + "/vaults/" + first).as(SharedVault.class);
        controls.pass(MOMENT);
        restore(late.id.toString()).isRefused(ErrorCode.NOT_FOUND);
        restore(org.id + "/vaults/" + second).isRefused(ErrorCode.NOT_FOUND);

        controls.sweepAfter(DAY);
        assertThat(early.read().members()).hasSize(1);
        assertThat(get("/v1/vaults/" + first).status()).isEqualTo(200);
    }

    @Test
    void anOrganizationComesBackWithoutThoseWhoseAccountsAreGone() throws Exception {
        Person bob = newPerson().signUp();
        Organization org = new Organization(ada, controls);
        org.change(org.admission(bob)).as(Org.class);
        org.delete();
        bob.deleteAccount();
        controls.awaitEmptyOutbox();

        restore(org.id.toString()).as(Membership.class);

        assertThat(org.read().members()).extracting(Member::accountId).containsExactly(ada.account.id());
    }

    private Person.Reply get(String path) {
        return ada.signed("GET", path, Map.of(), new byte[0]);
    }

    private Person.Reply restore(String what) {
        return ada.signed(
                "POST",
                "/v1/trash/orgs/" + what + "/restoration",
                Map.of("idempotency-key", UUID.randomUUID().toString(), "content-type", "application/json"),
                "{}".getBytes(UTF_8));
    }
}
