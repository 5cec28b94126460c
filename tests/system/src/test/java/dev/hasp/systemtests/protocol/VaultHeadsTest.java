package dev.hasp.systemtests.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.org.Grantee;
import dev.hasp.api.org.GroupChange.AddToGroup;
import dev.hasp.api.org.GroupChange.CreateGroup;
import dev.hasp.api.org.MemberChange.SuspendMember;
import dev.hasp.api.org.Role;
import dev.hasp.api.org.VaultChange.DeleteVault;
import dev.hasp.api.org.VaultChange.GrantVault;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.vault.VaultHead;
import dev.hasp.api.vault.VaultHeads;
import dev.hasp.api.vault.VaultHeads.Head;
import dev.hasp.api.vault.VaultId;
import dev.hasp.testkit.RawMember;
import dev.hasp.testkit.RawOrg;
import dev.hasp.testkit.RawUser;
import org.junit.jupiter.api.Test;

class VaultHeadsTest {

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
    void aMemberSeesTheHeadsOfExactlyTheVaultsThatTheyMayRead() {
        RawOrg org = RawOrg.create();
        RawMember ada = org.owner();
        RawMember bob = org.newMember(Role.MEMBER);
        String heads = "/v1/vaults?org=" + org.id();
        assertThat(bob.get(heads).as(VaultHeads.class).items()).isEmpty();

        org.newVault("Not his", ada);
        VaultId deleted = org.newVault("Deleted", ada, bob);
        VaultId direct = org.newVault("Direct", ada, bob);
        VaultId throughGroup = org.newVault("Through a group", ada);
        org.apply(
                new DeleteVault(deleted),
                new CreateGroup("Ops"),
                new AddToGroup("Ops", bob.id()),
                new GrantVault(throughGroup, Grantee.ofGroup("Ops"), false));
        VaultHead written = org.write(ada, direct, "one", bob).as(VaultHead.class);

        assertThat(bob.get(heads).as(VaultHeads.class).items())
                .containsExactlyInAnyOrder(
                        new Head(direct, written.revision(), written.updated()),
                        new Head(throughGroup, Revision.NONE, null));
        RawUser.signUp().get(heads).isRefused(ErrorCode.NOT_FOUND, "no such organization");
        org.apply(new SuspendMember(bob.id()));
        bob.get(heads).isRefused(ErrorCode.SUSPENDED, "suspended");
    }
}
