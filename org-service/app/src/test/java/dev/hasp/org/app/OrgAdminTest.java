package dev.hasp.org.app;

import static dev.hasp.testkit.Rest.given;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.hamcrest.Matchers.equalTo;

import dev.hasp.api.admin.Intervention;
import dev.hasp.api.admin.ManagedOrg;
import dev.hasp.api.admin.OrgQuotas;
import dev.hasp.api.admin.QuotaValue;
import dev.hasp.api.admin.Suspension;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.event.Mail;
import dev.hasp.api.org.MemberStatus;
import dev.hasp.api.org.OrgChange;
import dev.hasp.api.org.Role;
import dev.hasp.api.org.VaultChange.DeleteVault;
import dev.hasp.api.resource.Deletion;
import dev.hasp.api.session.AccountTerms;
import dev.hasp.api.vault.VaultId;
import dev.hasp.testkit.AtOnce;
import dev.hasp.testkit.RawMember;
import dev.hasp.testkit.RawOperator;
import dev.hasp.testkit.RawOrg;
import io.quarkus.test.junit.QuarkusTest;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What an operator sees of organizations, and does to them. */
@QuarkusTest
class OrgAdminTest extends WithOrg {
    private RawOperator operator;

    @BeforeEach
    void findAnOperator() {
        operator = RawOperator.shared();
    }

    @Test
    void anOwnerIsNoOperator() {
        given(ada).when().get("/v1/admin/orgs/{id}", org.id().toString()).then().statusCode(403);
        new RawOperator(ada.user())
                .on(org.id(), "PUT", "/quotas", new OrgQuotas(QuotaValue.UNLIMITED, null))
                .isRefused(ErrorCode.FORBIDDEN, "operators");
    }

    @Test
    void anOrganizationIsFoundByStateMemberOrOwnerAndShowsItsSize() {
        RawMember bob = org.newMember(Role.MEMBER);
        org.newVault("Servers", ada);
        org.apply(new DeleteVault(org.newVault("Doomed", ada)));

        given(operator.user())
                .queryParam("member", bob.id().toString())
                .when()
                .get("/v1/admin/orgs")
                .then()
                .body("items.id", equalTo(List.of(org.id().toString())))
                .body("items[0].owners", equalTo(List.of(ada.email().text())))
                .body("items[0].members", equalTo(2))
                .body("items[0].vaults", equalTo(1));
        assertThat(found("find=" + bob.email())).isEmpty();
        assertThat(found("state=deleted&find=" + ada.email())).isEmpty();
        org.delete(ada).hasStatus(204);
        assertThat(found("state=deleted&find=" + ada.email()))
                .containsExactly(org.id().toString());
    }

    @Test
    void aSuspensionClosesEverythingButTheListsUntilItIsLifted() {
        VaultId vault = org.newVault("Servers", ada);
        suspendOrg();

        Stream.of(reading(ada, vault), writing(ada, vault), inviting(ada))
                .forEach(call -> assertRefused(call, ErrorCode.ORG_SUSPENDED, "data is kept"));
        assertThat(List.of(org.change(ada, new DeleteVault(vault)), org.delete(ada)))
                .allSatisfy(answer -> answer.isRefused(ErrorCode.ORG_SUSPENDED, "data is kept"));
        assertThat(org.read().vaults()).hasSize(1);
        assertRefused(reading(RawMember.signUp(), vault), ErrorCode.NOT_FOUND, "no such vault");

        operator.on(org.id(), "DELETE", "/suspension", null).hasStatus(200);
        operator.on(org.id(), "DELETE", "/suspension", null).isRefused(ErrorCode.CONFLICT, "not suspended");
        assertThat(await(reading(ada, vault))).isEqualTo(org.id());
        assertThat(events.mailTo(ada.email(), Mail.Intervened.class))
                .extracting(Mail.Intervened::what, Mail.Intervened::org, Mail.Intervened::reason)
                .containsExactlyInAnyOrder(
                        tuple(Intervention.SUSPENDED, "Acme", "Unpaid"), tuple(Intervention.RESUMED, "Acme", ""));
    }

    @Test
    void onlyAnOperatorBringsBackWhatAnOperatorHasDeleted() {
        operator.on(org.id(), "DELETE", "", null).hasStatus(200);

        ada.get(org.path()).isRefused(ErrorCode.NOT_FOUND, "");
        restoreOrg(ada).isRefused(ErrorCode.NOT_FOUND, "");
        operator.on(org.id(), "PUT", "/suspension", new Suspension("")).isRefused(ErrorCode.CONFLICT, "is deleted");
        operator.on(org.id(), "POST", "/restoration", null).hasStatus(200);
        operator.on(org.id(), "POST", "/restoration", null).isRefused(ErrorCode.CONFLICT, "is not deleted");
        org.delete(ada).hasStatus(204);
        restoreOrg(ada).hasStatus(200);
    }

    @Test
    void anOrganizationThatWentWithItsOwnerComesBackOnlyAfterTheOwner() {
        announce(ada, 2, true);
        assertThat(operator.get("orgs/" + org.id()).as(ManagedOrg.class).purgeAt())
                .isEqualTo(clock.instant().plus(Duration.ofDays(30)));
        operator.on(org.id(), "POST", "/restoration", null)
                .isRefused(ErrorCode.CONFLICT, "undelete one of those accounts");

        announce(ada, 3, false);

        operator.on(org.id(), "POST", "/restoration", null).hasStatus(200);
        assertThat(statusOf(ada)).isEqualTo(MemberStatus.ACTIVE);
    }

    @Test
    void aFullOrganizationAdmitsNobodyUntilAMemberHasGone() {
        RawMember first = org.newMember(Role.MEMBER);
        operator.on(org.id(), "PUT", "/quotas", new OrgQuotas(null, QuotaValue.of(2)))
                .hasStatus(200);
        OrgChange admission = org.admission(RawMember.signUp(), Role.MEMBER);

        org.change(ada, admission).isRefused(ErrorCode.QUOTA_EXCEEDED, "ask the operator");
        org.newVault("Other changes go on");

        announce(first, 2, true);
        assertThat(org.read().members()).hasSize(1);
        org.apply(admission);
    }

    @Test
    void aStorageQuotaReachesVaultServiceWithEachWrite() {
        VaultId vault = org.newVault("Servers", ada);
        assertThat(await(writing(ada, vault)).storageBytes()).isNull();

        operator.on(org.id(), "PUT", "/quotas", new OrgQuotas(new QuotaValue("70kB"), null))
                .hasStatus(200);
        operator.on(org.id(), "PUT", "/quotas", new OrgQuotas(null, QuotaValue.of(5)))
                .hasStatus(200);

        assertThat(await(writing(ada, vault)).storageBytes()).isEqualTo(70_000);
    }

    @Test
    void parallelCreationsDoNotPassAQuotaTogether() {
        RawMember bob = RawMember.signUp();
        sessions.setTerms(bob.user(), new AccountTerms(false, false, null, 2L, null, null));

        assertThat(AtOnce.run(6, i -> create(bob, "Org " + i)))
                .filteredOn(answer -> answer.status() != 200)
                .hasSize(4)
                .allSatisfy(answer -> answer.isRefused(ErrorCode.QUOTA_EXCEEDED, "ask the operator"));
    }

    @Test
    void makingAndDeletingOrganizationsStopsWhenTheTrashIsFull() {
        RawMember bob = RawMember.signUp();
        sessions.setTerms(bob.user(), new AccountTerms(false, false, null, null, null, 2L));
        for (int i = 0; i < 11; i++) {
            RawOrg.withoutKeys(bob, "Org " + i).delete(bob).hasStatus(204);
        }

        create(bob, "Another").isRefused(ErrorCode.QUOTA_EXCEEDED, "your trash holds 11 deleted organizations");

        sweepAfter(Duration.ofDays(31));
        create(bob, "Another").hasStatus(200);
    }

    @Test
    void onlyAChosenQuotaKeepsADeletedOrganizationFromComingBack() {
        org.delete(ada).hasStatus(204);
        create(ada, "Second").hasStatus(200);

        sessions.setTerms(ada.user(), new AccountTerms(false, false, null, 1L, null, null));
        restoreOrg(ada).isRefused(ErrorCode.QUOTA_EXCEEDED, "quota of organizations is 1");

        sessions.setTerms(ada.user(), new AccountTerms(false, false, null, null, null, 1L));
        create(ada, "Third").isRefused(ErrorCode.QUOTA_EXCEEDED, "quota of organizations is 1");
        restoreOrg(ada).hasStatus(200);
    }

    @Test
    void nothingComesBackAfterItsTimeOfGrace() {
        org.delete(ada).hasStatus(204);
        clock.advance(Deletion.GRACE.plusSeconds(1));

        operator.on(org.id(), "POST", "/restoration", null).isRefused(ErrorCode.NOT_FOUND, "time of grace");
    }

    @Test
    void anActIsRecordedInItsOwnTransaction() {
        rows.execute("alter table org.audit_log add check (details not like '%unrecordable%')");

        operator.on(org.id(), "PUT", "/suspension", new Suspension("unrecordable"))
                .isRefused(ErrorCode.INTERNAL, "");
        operator.on(org.id(), "DELETE", "/suspension", null).isRefused(ErrorCode.CONFLICT, "not suspended");
        suspendOrg();

        String entries = "org.audit_log where by_operator and actor_id = ? and org_id = ?";
        Object[] here = {operator.user().account().id().uuid(), org.id().uuid()};
        assertThat(rows.count(entries, here)).isOne();
        assertThat(rows.count(entries + " and action = 'operator.suspended' and details like '%Unpaid%'", here))
                .isOne();
    }

    private List<String> found(String query) {
        return given(operator.user())
                .get("/v1/admin/orgs?" + query)
                .then()
                .statusCode(200)
                .extract()
                .path("items.id");
    }
}
