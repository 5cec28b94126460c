package dev.hasp.vault.app.version;

import static dev.hasp.testkit.Rest.given;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.org.OrgId;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.vault.VaultHead;
import dev.hasp.api.vault.VaultHeads;
import dev.hasp.api.vault.VaultHeads.Head;
import dev.hasp.api.vault.VaultId;
import dev.hasp.testkit.RawMember;
import dev.hasp.testkit.RawUser;
import dev.hasp.vault.app.Team;
import dev.hasp.vault.app.VaultServiceTest;
import io.quarkus.test.junit.QuarkusTest;
import org.junit.jupiter.api.Test;

@QuarkusTest
class VaultHeadsTest extends VaultServiceTest {

    @Test
    void thePrivateVaultsHeadFollowsItsWrites() {
        RawUser user = RawUser.signUp();
        VaultId vault = user.account().privateVault();
        assertThat(user.get("/v1/vaults").isSigned().as(VaultHeads.class).items())
                .containsExactly(new Head(vault, Revision.NONE, null));

        VaultHead second = user.write(user.store(Revision.NONE, "one"), user.frame("two"))
                .signedBy(user)
                .send()
                .as(VaultHead.class);

        assertThat(user.get("/v1/vaults").as(VaultHeads.class).items())
                .containsExactly(new Head(vault, second.revision(), second.updated()));
    }

    @Test
    void anOrganizationsHeadsAreThoseOfTheVaultsThatOrgServiceNames() {
        RawMember ada = RawMember.signUp();
        Team team = new Team(peers);
        VaultId written = team.newVault(ada);
        VaultId empty = team.newVault(ada);
        RawMember bob = RawMember.signUp();
        team.write(bob, team.newVault(bob), "not hers").hasStatus(200);
        VaultHead head = team.write(ada, written, "one").as(VaultHead.class);

        VaultHeads heads = given(ada)
                .queryParam("org", team.id().toString())
                .get("/v1/vaults")
                .then()
                .statusCode(200)
                .extract()
                .as(VaultHeads.class);

        assertThat(heads.items())
                .containsExactlyInAnyOrder(
                        new Head(written, head.revision(), clock.instant()), new Head(empty, Revision.NONE, null));
        assertThat(peers.calls("readable-vaults"))
                .singleElement()
                .satisfies(call -> assertThat(call.argument(OrgId.class)).isEqualTo(team.id()));
    }
}
