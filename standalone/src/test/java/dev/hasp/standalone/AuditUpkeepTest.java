package dev.hasp.standalone;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.audit.AuditEntry;
import dev.hasp.api.audit.Party;
import dev.hasp.api.json.Json;
import dev.hasp.api.org.Org;
import dev.hasp.api.resource.Deletion;
import io.quarkus.test.junit.QuarkusTest;
import java.sql.Connection;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The audit log against slow transactions, failing ones, and the clock. */
@QuarkusTest
class AuditUpkeepTest extends InApplication {
    @Test
    void anEntryThatCommitsLateIsNotSkipped() throws Exception {
        Person ada = newPerson().signUp();
        try (Connection slow = controls.connect()) {
            slow.setAutoCommit(false);
            slow.createStatement()
                    .execute(
                            "insert into auth.audit_log (happened_at, action, by_operator, actor_id, details) values ('2029-01-01', 'factor.added', false, '"
                                    + ada.account.id() + "', '{}')");
            ada.logIn();
            List<AuditEntry> early = ada.audit("");
            assertThat(early)
                    .extracting(AuditEntry::action)
                    .containsExactly("account.created", "login.succeeded", "login.succeeded");

            slow.commit();

            assertThat(ada.audit("cursor=" + early.get(2).cursor()))
                    .extracting(AuditEntry::action)
                    .containsExactly("factor.added");
        }
    }

    @Test
    void anEntryLastsAYearAndItsCursorLonger() throws Exception {
        Person ada = newPerson().signUp();
        String cursor = ada.audit("").get(1).cursor();
        String hers = "auth.audit_log where actor_id = ?";

        controls.sweepAfter(Duration.ofDays(365));
        assertThat(controls.rows(hers, ada.account.id().uuid())).isEqualTo(2);
        controls.sweepAfter(MOMENT);
        assertThat(controls.rows(hers, ada.account.id().uuid())).isZero();

        assertThat(ada.logIn().audit("cursor=" + cursor))
                .extracting(AuditEntry::action)
                .containsExactly("login.succeeded");
    }

    @Test
    void aPurgeLeavesTheAddressInEntriesFromAfterTheDeletion() throws Exception {
        Person ada = newPerson().signUp();
        Person bob = newPerson().signUp();
        Organization org = new Organization(ada, controls);
        org.invite(bob);
        bob.deleteAccount();
        controls.awaitEmptyOutbox();
        controls.pass(Duration.ofMinutes(1));
        org.invite(bob);

        controls.sweepAfter(Deletion.GRACE);
        controls.awaitEmptyOutbox();

        assertThat(ada.logIn().audit("org=" + org.id + "&action=invite.sent"))
                .extracting(AuditEntry::subject)
                .containsExactly(null, new Party(null, bob.email));
    }

    @Test
    void anOrganizationsEntriesKeepAPurgedMembersIdAndLoseTheAddress() throws Exception {
        Person ada = newPerson().signUp();
        Person bob = newPerson().signUp();
        Organization org = new Organization(ada, controls);
        org.change(org.admission(bob)).as(Org.class);
        bob.deleteAccount();
        controls.awaitEmptyOutbox();

        controls.sweepAfter(Deletion.GRACE.plus(MOMENT));
        controls.awaitEmptyOutbox();

        List<AuditEntry> entries = ada.logIn().audit("org=" + org.id);
        assertThat(Json.writeText(entries)).doesNotContain(bob.email.text());
        assertThat(entries)
                .filteredOn(entry -> new Party(bob.account.id(), null).equals(entry.subject()))
                .extracting(AuditEntry::action)
                .containsExactly("member.added", "member.removed");
        assertThat(controls.rows(
                        "auth.audit_log where actor_id = ?", bob.account.id().uuid()))
                .isZero();
    }
}
