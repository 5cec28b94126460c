package dev.hasp.systemtests.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.admin.Suspension;
import dev.hasp.api.audit.AuditEntry;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.org.GroupChange;
import dev.hasp.api.org.OrgChange;
import dev.hasp.api.org.Role;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.vault.VaultId;
import dev.hasp.testkit.RawAudit;
import dev.hasp.testkit.RawMember;
import dev.hasp.testkit.RawOperator;
import dev.hasp.testkit.RawOrg;
import dev.hasp.testkit.RawUser;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AuditTest {
    private final RawOrg org = RawOrg.create();
    private final RawMember ada = org.owner();
    private final RawAudit ofOrg = new RawAudit(ada.user(), "org=" + org.id());

    @Test
    void ownersSeeTheirOrganizationAndMembersOnlyThemselves() {
        RawMember bob = org.newMember(Role.ADMIN);
        VaultId vault = org.newVault("Servers", ada, bob);
        org.write(ada, vault, "the plaintext", bob).hasStatus(200);
        bob.text(vault);
        bob.user().store(Revision.NONE, "private");

        assertThat(ofOrg.and("account=" + bob.id()).actions())
                .containsExactly("invite.accepted", "member.added", "grant.given", "vault.read");
        assertThat(new RawAudit(bob.user(), "").actions())
                .containsExactly(
                        "account.created",
                        "login.succeeded",
                        "invite.accepted",
                        "member.added",
                        "grant.given",
                        "vault.read",
                        "vault.written");
        assertThat(ofOrg.answer().text())
                .contains(ada.user().session().toString())
                .doesNotContain(bob.user().session().toString(), "the plaintext");
        new RawAudit(bob.user(), ofOrg.query()).answer().isRefused(ErrorCode.FORBIDDEN, "an owner");
        new RawAudit(RawUser.signUp(), ofOrg.query()).answer().isRefused(ErrorCode.NOT_FOUND, "no such organization");
        new RawAudit(ada.user(), "operators=true").answer().isRefused(ErrorCode.FORBIDDEN, "operators");
    }

    @Test
    void filtersAndCursorsNarrowALogOfSeveralPages() {
        org.apply(IntStream.range(0, 130)
                .mapToObj(n -> new GroupChange.CreateGroup("group " + n))
                .toArray(OrgChange[]::new));
        org.invite("Someone." + ada.email());
        List<AuditEntry> all = ofOrg.entries();

        assertThat(all).hasSize(132).extracting(AuditEntry::id).doesNotHaveDuplicates();
        assertThat(ofOrg.and("cursor=" + all.get(16).cursor()).entries()).isEqualTo(all.subList(17, 132));
        assertThat(ofOrg.and("action=org,invite.sent").actions()).containsExactly("org.created", "invite.sent");
        assertThat(ofOrg.and("account=SOMEONE." + ada.email()).actions()).containsExactly("invite.sent");
        assertThat(ofOrg.and("until=" + all.get(1).time()).actions()).containsExactly("org.created");
        assertThat(ofOrg.and("since=" + all.get(131).time()).actions()).containsExactly("invite.sent");
        Map.of(
                        "action=vault.raed",
                        "action",
                        "cursor=1",
                        "cursor",
                        "since=today",
                        "since",
                        "account=%27",
                        "id",
                        "operators=true",
                        "not both")
                .forEach((bad, cause) -> ofOrg.and(bad).answer().isRefused(ErrorCode.INVALID_REQUEST, cause));
    }

    @Test
    void onlyOperatorsSeeWhichOperatorActed() {
        RawOperator operator = RawOperator.shared();
        AccountId who = operator.user().account().id();
        operator.on(org.id(), "PUT", "/suspension", new Suspension("Unpaid")).hasStatus(200);

        assertThat(ofOrg.and("action=operator").entries()).singleElement().satisfies(entry -> {
            assertThat(entry.details()).containsEntry("reason", "Unpaid");
            assertThat(entry.actor()).isNull();
        });
        assertThat(ofOrg.and("account=" + who).entries()).isEmpty();
        assertThat(new RawAudit(operator.user(), "operators=true").entries())
                .allMatch(entry -> entry.action().startsWith("operator."))
                .filteredOn(entry -> org.id().equals(entry.org()))
                .extracting(entry -> entry.actor().id())
                .containsExactly(who);
    }
}
