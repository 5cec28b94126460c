package dev.hasp.systemtests.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.org.GroupChange.CreateGroup;
import dev.hasp.api.org.MemberStatus;
import dev.hasp.api.org.Role;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.vault.VaultId;
import dev.hasp.systemtests.fixture.SharedServer;
import dev.hasp.testkit.Eventually;
import dev.hasp.testkit.RawMember;
import dev.hasp.testkit.RawOrg;
import org.junit.jupiter.api.Test;

class AccountRecoveryTest {
    private final RawOrg org = RawOrg.create();
    private final RawMember ada = org.owner();
    private final RawMember bob = org.newMember(Role.ADMIN);
    private final VaultId vault = org.newVault("Servers", ada, bob);

    @Test
    void aRecoverySuspendsAtOnceAndItsUndoingBringsEverythingBack() {
        bob.user().store(Revision.NONE, "private");
        org.write(ada, vault, "shared", bob).hasStatus(200);

        RawMember recovered = bob.recover();

        recovered.read(vault).isRefused(ErrorCode.SUSPENDED, "recovered");
        assertThat(org.seenBy(recovered).vaults())
                .flatMap(seen -> seen.grants())
                .map(grant -> grant.to())
                .containsExactly(bob.grantee());
        recovered.get(recovered.user().vaultPath()).hasStatus(204);
        recovered.get(bob.user().vaultPath()).isRefused(ErrorCode.NOT_FOUND, "no such vault");
        Eventually.until("the old session to end", () -> bob.get("/v1/account").status() == 401);
        assertThat(SharedServer.awaitMail(bob.user(), "was recovered").text()).contains("--undo");
        org.await(bob, MemberStatus.RECOVERED);
        recovered.user().store(Revision.NONE, "in between");

        RawMember back = bob.undo();

        assertThat(back.user().vaultText()).isEqualTo("private");
        assertThat(back.text(vault)).isEqualTo("shared");
        Eventually.until(
                "the other session to end", () -> recovered.get("/v1/account").status() == 401);
        SharedServer.awaitMail(bob.user(), "was undone");
        org.await(bob, MemberStatus.ACTIVE);
        assertThat(recovered.undo().text(recovered.user().account().privateVault()))
                .isEqualTo("in between");
    }

    @Test
    void aNewExchangeConfirmsARecoveredMember() {
        RawMember recovered = bob.recover();
        org.await(bob, MemberStatus.RECOVERED);

        org.admit(recovered, Role.ADMIN);

        org.write(ada, vault, "again", recovered).hasStatus(200);
        assertThat(recovered.text(vault)).isEqualTo("again");
    }

    @Test
    void aSoleOwnerRotatesAndGetsTheVaultBackWithOneMembersHelp() {
        org.write(ada, vault, "shared", bob).hasStatus(200);
        RawMember owner = ada.recover();
        RawOrg rotated = org.withNewKey(owner);
        Eventually.until(
                "the news", () -> org.seenBy(bob).member(ada.id()).orElseThrow().status() == MemberStatus.RECOVERED);
        rotated.change(owner, new CreateGroup("Ops")).isRefused(ErrorCode.SUSPENDED, "rotate");

        rotated.apply(rotated.setKeys());
        rotated.admit(bob, Role.MEMBER);
        rotated.write(bob, vault, bob.text(vault), owner).hasStatus(200);

        assertThat(owner.text(vault)).isEqualTo("shared");
    }

    @Test
    void deletingTheAccountCannotMakeARecoveryFinal() {
        bob.recover().deleteAccount(true).isRefused(ErrorCode.CONFLICT, "can be undone");

        bob.undo().read(vault).hasStatus(204);
    }
}
