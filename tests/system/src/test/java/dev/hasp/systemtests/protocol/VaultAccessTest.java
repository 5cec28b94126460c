package dev.hasp.systemtests.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.history.VaultVersion;
import dev.hasp.api.org.Grantee;
import dev.hasp.api.org.GroupChange.AddToGroup;
import dev.hasp.api.org.GroupChange.CreateGroup;
import dev.hasp.api.org.MemberChange;
import dev.hasp.api.org.MemberChange.SuspendMember;
import dev.hasp.api.org.Role;
import dev.hasp.api.org.VaultChange;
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
import dev.hasp.testkit.RawVault;
import java.util.UUID;
import org.junit.jupiter.api.Test;

/** What org-service decides about a vault holds on each of vault-service's routes. */
class VaultAccessTest {
    @Test
    void anothersVaultLooksLikeOneThatDoesNotExist() {
        RawUser user = RawUser.signUp();
        user.store(Revision.NONE, "mine");
        RawUser stranger = RawUser.signUp();

        assertThat(stranger.get(user.vaultPath())
                        .isRefused(ErrorCode.NOT_FOUND, "no such vault")
                        .text())
                .isEqualTo(stranger.get("/v1/vaults/" + UUID.randomUUID()).text());
        user.write(Revision.NONE, stranger.frame("theirs"))
                .signedBy(stranger)
                .send()
                .isRefused(ErrorCode.NOT_FOUND, "no such vault");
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

    @Test
    void aNewMemberGetsNoVersionFromBeforeTheyJoinedAndARemovedOneNoneAtAll() {
        RawMember ada = RawMember.signUp();
        RawOrg org = RawOrg.create(ada, "Acme");
        VaultId vault = org.newVault("Servers", ada);
        org.write(ada, vault, "before").hasStatus(200);
        RawMember bob = org.newMember(Role.ADMIN);
        bob.get("/v1/vaults/" + vault + "/versions").isRefused(ErrorCode.FORBIDDEN, "grant");
        org.apply(new VaultChange.GrantVault(vault, bob.grantee(), true));
        org.write(bob, vault, "after", ada).hasStatus(200);

        assertThat(new RawVault(bob.user(), vault).versions("").items())
                .extracting(VaultVersion::writer)
                .containsExactly(bob.id(), ada.id());
        new RawVault(bob.user(), vault).version("1").isRefused(ErrorCode.FORBIDDEN, "not encrypted for you");
        new RawVault(bob.user(), vault).version("2").hasStatus(200);
        new RawVault(ada.user(), vault).version("1").hasStatus(200);
        new RawVault(bob.user(), ada.user().account().privateVault())
                .version("1")
                .isRefused(ErrorCode.NOT_FOUND, "no such vault");

        org.apply(new MemberChange.RemoveMember(bob.id()));
        new RawVault(bob.user(), vault).version("2").isRefused(ErrorCode.NOT_FOUND, "no such vault");
        bob.get("/v1/vaults/" + vault + "/versions").isRefused(ErrorCode.NOT_FOUND, "no such vault");
    }

    @Test
    void aSharedVaultsFilesFollowItsGrants() {
        RawOrg org = RawOrg.create();
        RawMember reader = org.newMember(Role.MEMBER);
        VaultId vault = org.newVault("Servers", org.owner());
        RawVault owners = new RawVault(org.owner().user(), vault);
        RawVault readers = new RawVault(reader.user(), vault);
        String path = owners.attach(300);

        reader.get(path).isRefused(ErrorCode.FORBIDDEN, "grant");
        org.apply(new GrantVault(vault, reader.grantee(), false));
        reader.get(path).hasStatus(200);
        readers.upload(RawVault.file(300)).send().isSigned().isRefused(ErrorCode.FORBIDDEN, "write access");
        readers.deletion(path).send().isRefused(ErrorCode.FORBIDDEN, "write access");
        readers.restoration(path).send().isRefused(ErrorCode.FORBIDDEN, "write access");

        org.apply(new SuspendMember(reader.id()));
        reader.get(path).isRefused(ErrorCode.SUSPENDED, "suspended");
        org.apply(new DeleteVault(vault));
        org.owner().get(path).isRefused(ErrorCode.NOT_FOUND, "no such vault");
    }
}
