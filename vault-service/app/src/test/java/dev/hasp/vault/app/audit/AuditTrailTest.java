package dev.hasp.vault.app.audit;

import static dev.hasp.testkit.Rest.given;
import static dev.hasp.testkit.Rest.once;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.everyItem;

import dev.hasp.api.audit.AuditEntry;
import dev.hasp.api.audit.OrgTrail;
import dev.hasp.api.audit.Party;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.event.Event;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.vault.VaultId;
import dev.hasp.testkit.RawAudit;
import dev.hasp.testkit.RawMember;
import dev.hasp.testkit.RawUser;
import dev.hasp.testkit.RawVault;
import dev.hasp.vault.app.Team;
import dev.hasp.vault.app.VaultServiceTest;
import io.quarkus.test.junit.QuarkusTest;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The entries that vault-service itself keeps. */
@QuarkusTest
class AuditTrailTest extends VaultServiceTest {
    private static final String ENTRIES = "vault.audit_log where vault_id = ?";

    private RawMember ada;
    private RawUser user;

    @BeforeEach
    void signUp() {
        ada = RawMember.signUp();
        user = ada.user();
    }

    @Test
    void aReadIsRecordedOncePerSessionAndVersionAndARefusedWriteNotAtAll() {
        Revision first = user.store(Revision.NONE, "one");
        user.vaultText();
        user.vaultText();
        user.get(user.vaultPath() + "/versions/1").hasStatus(200);
        user.secondSession().vaultText();
        user.store(first, "two");
        user.write(first, user.frame("stale")).signedBy(user).send().hasStatus(412);
        user.vaultText();

        assertThat(new RawAudit(user, "vault=" + user.account().privateVault()).entries())
                .extracting(entry -> entry.action() + " " + entry.details().get("version"))
                .containsExactly("vault.written 1", "vault.read 1", "vault.read 1", "vault.written 2", "vault.read 2");
    }

    @Test
    void neitherAWriteNorAReadHappensWithoutItsEntry() {
        Revision first = user.store(Revision.NONE, "one");

        whileRefusing("vault.audit_log", "vault_id = '" + user.account().privateVault() + "'", () -> {
            user.write(first, user.frame("two")).signedBy(user).send().isRefused(ErrorCode.INTERNAL, "");
            user.get(user.vaultPath()).isRefused(ErrorCode.INTERNAL, "");
        });

        assertThat(user.vaultText()).isEqualTo("one");
    }

    @Test
    void anAnswerWithoutContentIsNotRecordedAsARead() {
        given(ada).get(user.vaultPath()).then().statusCode(204);
        Revision head = user.store(Revision.NONE, "one");

        given(ada)
                .header("If-None-Match", head.entityTag())
                .get(user.vaultPath())
                .then()
                .statusCode(304);
        given(ada).get(user.vaultPath() + "/versions").then().statusCode(200);

        given(ada).get("/v1/audit").then().body("items.action", contains("vault.written"));
    }

    @Test
    void eachStepInTheLifeOfAnAttachmentIsRecordedOnce() {
        String file = RawVault.privateOf(user).attach(300);
        for (int repeat = 0; repeat < 2; repeat++) {
            given(ada).get(file).then().statusCode(200);
        }
        for (int repeat = 0; repeat < 2; repeat++) {
            given(ada).header(once()).delete(file).then().statusCode(204);
        }
        for (int repeat = 0; repeat < 2; repeat++) {
            given(ada).header(once()).post(file + "/restoration").then().statusCode(204);
        }

        given(ada)
                .get("/v1/audit")
                .then()
                .body(
                        "items.action",
                        contains("attachment.added", "attachment.read", "attachment.deleted", "attachment.restored"))
                .body("items.details.attachment", everyItem(equalTo(file.substring(file.lastIndexOf('/') + 1))));
    }

    @Test
    void aPurgedAccountLeavesOnlyItsIdInItsOrganizationsEntriesWhichGoWithTheOrganization() {
        Team team = new Team(peers);
        VaultId shared = team.newVault(ada);
        team.write(ada, shared, "shared").hasStatus(200);
        user.store(Revision.NONE, "private");
        peers.when(OrgTrail.class, trail -> trail.authorize(null, null)).thenReturn(null);
        RawAudit ofOrg = new RawAudit(RawUser.signUp(), "org=" + team.id());
        assertThat(ofOrg.entries()).extracting(AuditEntry::actor).containsExactly(new Party(ada.id(), ada.email()));

        events.deliver(new Event.AccountPurged(ada.id(), ada.email(), clock.instant()));
        assertThat(ofOrg.entries()).extracting(AuditEntry::actor).containsExactly(new Party(ada.id(), null));
        assertThat(rows.count(ENTRIES, user.account().privateVault().uuid())).isZero();

        events.deliver(new Event.OrgPurged(team.id()));
        assertThat(rows.count(ENTRIES, shared.uuid())).isZero();
    }
}
