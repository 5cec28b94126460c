package dev.hasp.org.app;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.type.TypeReference;
import dev.hasp.api.audit.OrgTrail;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.event.Event;
import dev.hasp.api.history.DeletedOrg;
import dev.hasp.api.history.DeletedVault;
import dev.hasp.api.history.VaultRestoration;
import dev.hasp.api.internal.Service;
import dev.hasp.api.json.Json;
import dev.hasp.api.org.Grant;
import dev.hasp.api.org.Member;
import dev.hasp.api.org.MemberChange;
import dev.hasp.api.org.Membership;
import dev.hasp.api.org.Org;
import dev.hasp.api.org.Role;
import dev.hasp.api.org.SharedVault;
import dev.hasp.api.org.VaultChange;
import dev.hasp.api.resource.Page;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.vault.VaultId;
import dev.hasp.testkit.Call;
import dev.hasp.testkit.RawMember;
import dev.hasp.testkit.RawOrg;
import io.quarkus.test.junit.QuarkusTest;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@QuarkusTest
class TrashTest extends WithOrg {

    private static final String ORGS = "/v1/trash/orgs";
    private static final Duration MONTH = Duration.ofDays(30);

    private RawMember bob;
    private VaultId vault;
    private String vaults;

    @BeforeEach
    void bobSharesAVault() {
        bob = org.newMember(Role.MEMBER);
        vault = org.newVault("Servers", ada, bob);
        vaults = ORGS + "/" + org.id() + "/vaults";
    }

    @Test
    void aVaultComesBackWithTheGrantsThatStillStand() {
        RawMember cy = org.newMember(Role.MEMBER);
        org.apply(new VaultChange.GrantVault(vault, cy.grantee(), false));
        org.apply(new VaultChange.DeleteVault(vault));
        Revision before = org.apply(new MemberChange.RemoveMember(cy.id())).revision();
        assertThat(deletedVaults()).singleElement().satisfies(deleted -> {
            assertThat(deleted.id()).isEqualTo(vault);
            assertThat(deleted.purgeAt()).isEqualTo(deleted.deleted().plus(Duration.ofDays(30)));
        });

        Call restore = restoreVault(ada, null);
        SharedVault back = ada.send(restore).as(SharedVault.class);

        assertThat(back.grants()).extracting(Grant::to).containsExactlyInAnyOrder(ada.grantee(), bob.grantee());
        assertThat(org.read().vaults()).containsExactly(back);
        assertThat(org.read().revision().number()).isGreaterThan(before.number());
        assertThat(await(reading(bob, vault))).isEqualTo(org.id());
        assertThat(deletedVaults()).isEmpty();

        org.apply(new VaultChange.DeleteVault(vault));
        restore.send().hasStatus(200);
        assertThat(org.read().vaults()).as("after a replay").isEmpty();
    }

    @Test
    void aVaultTakesAnAdminOfItsOwnOrganizationAndAFreeName() {
        org.apply(new VaultChange.DeleteVault(vault));
        org.newVault("servers", ada);
        RawOrg other = RawOrg.create(bob, "Other");

        bob.get(vaults).isRefused(ErrorCode.FORBIDDEN, "admin");
        bob.send(restoreVault(bob, "Mine")).isRefused(ErrorCode.FORBIDDEN, "admin");
        bob.send(bob.call("POST", ORGS + "/" + other.id() + "/vaults/" + vault + "/restoration")
                        .once()
                        .json("{}"))
                .isRefused(ErrorCode.NOT_FOUND, "no such deleted vault");
        ada.get(ORGS + "/" + other.id() + "/vaults").isRefused(ErrorCode.NOT_FOUND, "no such organization");
        ada.send(restoreVault(ada, null)).isRefused(ErrorCode.ALREADY_EXISTS, "servers");
        assertThat(deletedVaults()).hasSize(1);

        ada.send(restoreVault(ada, "Old servers")).hasStatus(200);
        assertThat(org.read().vaults())
                .extracting(SharedVault::name)
                .containsExactlyInAnyOrder("servers", "Old servers");
    }

    @Test
    void anOrganizationComesBackForAnOwnerAlone() {
        Org before = org.read();
        org.delete(ada).hasStatus(204);
        assertThat(deletedOrgs(bob)).isEmpty();
        assertThat(deletedOrgs(ada)).extracting(DeletedOrg::name).containsExactly("Acme");
        restoreOrg(bob).isRefused(ErrorCode.NOT_FOUND, "no such deleted organization");

        Membership own = restoreOrg(ada).as(Membership.class);

        assertThat(own.revision().number()).isGreaterThan(before.revision().number());
        assertThat(org.read())
                .usingRecursiveComparison()
                .ignoringFields("revision", "updated")
                .isEqualTo(before);
        assertThat(await(reading(bob, vault))).isEqualTo(org.id());
        restoreOrg(ada).isRefused(ErrorCode.NOT_FOUND, "no such deleted organization");
    }

    @Test
    void whatIsPastItsMonthIsGoneBeforeAnySweep() {
        org.apply(new VaultChange.DeleteVault(vault));
        clock.advance(MONTH);
        assertThat(deletedVaults()).hasSize(1);

        clock.advance(MOMENT);
        assertThat(deletedVaults()).isEmpty();
        ada.send(restoreVault(ada, null)).isRefused(ErrorCode.NOT_FOUND, "purged");

        org.delete(ada).hasStatus(204);
        clock.advance(MONTH.plus(MOMENT));
        assertThat(deletedOrgs(ada)).isEmpty();
        restoreOrg(ada).isRefused(ErrorCode.NOT_FOUND, "purged");
    }

    @Test
    void aPurgeTellsOfEachVaultAndOrganizationAndSparesTheRest() {
        VaultId kept = org.newVault("Kept", ada);
        org.apply(new VaultChange.DeleteVault(vault));
        RawOrg going = RawOrg.create(ada, "Going");
        VaultId inGoing = going.newVault("Servers", ada);
        going.delete(ada).hasStatus(204);
        OrgTrail trail = asPeer(Service.AUTH, OrgTrail.class);
        OrgTrail.OrgIds both = new OrgTrail.OrgIds(List.of(org.id(), going.id()));

        sweepAfter(MONTH);
        assertThat(rows.count("org.vaults where id in (?, ?)", vault.uuid(), inGoing.uuid()))
                .isEqualTo(2);
        assertThat(await(trail.purgedAmong(both)).ids()).isEmpty();

        sweepAfter(MOMENT);
        assertThat(events.published(Event.VaultPurged.class))
                .extracting(Event.VaultPurged::vault)
                .containsOnlyOnce(vault, inGoing)
                .doesNotContain(kept);
        assertThat(events.published(Event.OrgPurged.class)).contains(new Event.OrgPurged(going.id()));
        assertThat(await(trail.purgedAmong(both)).ids()).containsExactly(going.id());
        assertThat(rows.count("org.members where org_id = ?", going.id().uuid()))
                .isZero();
    }

    @Test
    void aMemberWhoseAccountWentMeanwhileDoesNotComeBackWithTheOrganization() {
        org.delete(ada).hasStatus(204);
        announce(bob, 2, true);

        restoreOrg(ada).hasStatus(200);

        assertThat(org.read().members()).extracting(Member::accountId).containsExactly(ada.id());
        assertThat(org.read().vaults().get(0).grants()).containsExactly(new Grant(ada.grantee(), true));
    }

    private Call restoreVault(RawMember by, String name) {
        return by.call("POST", vaults + "/" + vault + "/restoration").once().json(new VaultRestoration(name));
    }

    private List<DeletedVault> deletedVaults() {
        return Json.read(ada.get(vaults).hasStatus(200).body(), new TypeReference<Page<DeletedVault>>() {})
                .items();
    }

    private static List<DeletedOrg> deletedOrgs(RawMember by) {
        return Json.read(by.get(ORGS).hasStatus(200).body(), new TypeReference<Page<DeletedOrg>>() {})
                .items();
    }
}
