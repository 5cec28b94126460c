package dev.hasp.systemtests.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.type.TypeReference;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.history.DeletedOrg;
import dev.hasp.api.history.DeletedVault;
import dev.hasp.api.history.VaultRestoration;
import dev.hasp.api.json.Json;
import dev.hasp.api.org.Grant;
import dev.hasp.api.org.MemberChange;
import dev.hasp.api.org.Membership;
import dev.hasp.api.org.Org;
import dev.hasp.api.org.Role;
import dev.hasp.api.org.SharedVault;
import dev.hasp.api.org.VaultChange;
import dev.hasp.api.resource.Page;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.vault.VaultId;
import dev.hasp.testkit.Answer;
import dev.hasp.testkit.Call;
import dev.hasp.testkit.RawMember;
import dev.hasp.testkit.RawOrg;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class TrashTest {

    private static final String ORGS = "/v1/trash/orgs";

    private final RawOrg org = RawOrg.create();
    private final RawMember ada = org.owner();
    private final RawMember bob = org.newMember(Role.MEMBER);
    private final VaultId vault = org.newVault("Servers", ada, bob);
    private final String vaults = ORGS + "/" + org.id() + "/vaults";

    @Test
    void aVaultComesBackWithItsContentAndTheGrantsThatStillStand() {
        RawMember cy = org.newMember(Role.MEMBER);
        org.apply(new VaultChange.GrantVault(vault, cy.grantee(), false));
        org.write(ada, vault, "content", bob, cy).hasStatus(200);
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
        assertThat(bob.text(vault)).isEqualTo("content");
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
        org.write(ada, vault, "content", bob).hasStatus(200);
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
        assertThat(bob.text(vault)).isEqualTo("content");
        restoreOrg(ada).isRefused(ErrorCode.NOT_FOUND, "no such deleted organization");
    }

    private Call restoreVault(RawMember by, String name) {
        return by.call("POST", vaults + "/" + vault + "/restoration").once().json(new VaultRestoration(name));
    }

    private Answer restoreOrg(RawMember by) {
        return by.send(by.call("POST", ORGS + "/" + org.id() + "/restoration").once());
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
