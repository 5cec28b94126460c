package dev.hasp.systemtests.protocol;

import static dev.hasp.testkit.Strangers.looksAbsent;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.invite.Invite;
import dev.hasp.api.org.MemberChange.AdmitMember;
import dev.hasp.api.org.OrgId;
import dev.hasp.api.org.Role;
import dev.hasp.api.org.VaultChange.DeleteVault;
import dev.hasp.api.org.VaultChange.RevokeVault;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.vault.VaultAccessors;
import dev.hasp.api.vault.VaultId;
import dev.hasp.crypto.Recipient;
import dev.hasp.systemtests.fixture.SharedServer;
import dev.hasp.testkit.Eventually;
import dev.hasp.testkit.RawMember;
import dev.hasp.testkit.RawOrg;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Where org-service and its real peers must agree. What each does alone is tested in its own folder. */
class OrgAndPeersTest {
    private final RawOrg org = RawOrg.create();
    private final RawMember ada = org.owner();

    @Test
    void aWriteNamesThePresentRevisionOfTheOrganization() {
        RawMember bob = org.newMember(Role.MEMBER);
        VaultId vault = org.newVault("Servers", ada, bob);
        Revision stale = org.read().revision();
        Revision present = org.apply(new RevokeVault(vault, bob.grantee())).revision();
        List<Recipient> both = List.of(ada.recipient(), bob.recipient());

        ada.write(vault, Revision.NONE, stale, both, "x").isRefused(ErrorCode.STALE_ORG, "accessors again");
        ada.write(vault, Revision.NONE, null, both, "x").isRefused(ErrorCode.INVALID_REQUEST, "orgRevision");
        ada.write(vault, Revision.NONE, present, List.of(bob.recipient()), "x")
                .isRefused(ErrorCode.INVALID_REQUEST, "writer");
        ada.read(vault).hasStatus(204);

        org.write(ada, vault, "x").hasStatus(200);
        assertThat(org.read().revision()).isEqualTo(present);
        assertThat(bob.get("/v1/vaults/" + vault + "/accessors")
                        .as(VaultAccessors.class)
                        .accessors())
                .containsExactly(new VaultAccessors.Holder(
                        ada.id().toString(), ada.key().publicKey().der()));
    }

    @Test
    void deletionHidesTheOrganizationItsVaultsAndItsInvites() {
        RawMember admin = org.newMember(Role.ADMIN);
        VaultId vault = org.newVault("Servers", admin);
        RawMember invited = RawMember.signUp();
        Invite invite = org.invite(invited);
        org.delete(admin).isRefused(ErrorCode.FORBIDDEN, "takes an owner");

        org.delete(ada).hasStatus(204);

        ada.get(org.path()).isRefused(ErrorCode.NOT_FOUND, "no such organization");
        admin.read(vault).isRefused(ErrorCode.NOT_FOUND, "no such vault");
        assertThat(admin.get("/v1/orgs").text()).doesNotContain(org.id().toString());
        SharedServer.awaitMail(ada.user(), "\"Acme\" was deleted");
        Eventually.until(
                "the invite to go",
                () -> invited.get("/v1/invites/" + invite.id()).status() == 404);
    }

    @Test
    void anAccountThatOthersDependOnIsDeletedOnlyByForce() {
        RawMember bob = org.newMember(Role.MEMBER);
        RawMember cy = org.newMember(Role.MEMBER);
        org.newVault("Bob's", bob);

        ada.deleteAccount(false).isRefused(ErrorCode.WOULD_LOCK_OUT, "\"Acme\" would be left without an owner");
        bob.deleteAccount(false).isRefused(ErrorCode.WOULD_LOCK_OUT, "\"Bob's\"");
        cy.deleteAccount(false).hasStatus(204);
        bob.deleteAccount(true).hasStatus(204);

        Eventually.until("both to leave", () -> org.read().members().size() == 1);
        assertThat(org.read().vaults().get(0).grants()).isEmpty();
    }

    @Test
    void aStrangerCannotTellWhichVaultsExistOrWhoHasInvites() {
        VaultId vault = org.newVault("Servers", ada);
        Revision seen = org.read().revision();
        RawMember stranger = RawMember.signUp();

        looksAbsent(
                org.id(),
                id -> stranger.send(
                        new RawOrg(OrgId.fromString(id), stranger, org.key()).invites("someone@example.com")));
        looksAbsent(org.id(), id -> stranger.get("/v1/invites?org=" + id));
        looksAbsent(vault, id -> stranger.get("/v1/vaults/" + id));
        looksAbsent(vault, id -> stranger.get("/v1/vaults/" + id + "/accessors"));
        looksAbsent(
                vault,
                id -> stranger.write(VaultId.fromString(id), Revision.NONE, seen, List.of(stranger.recipient()), "x"));
    }

    @Test
    void anAdmissionConfirmsItsInvite() {
        RawMember bob = RawMember.signUp();
        AdmitMember admit = org.admission(bob, Role.MEMBER);

        org.apply(admit);

        Eventually.until(
                "the confirmation",
                () -> bob.get("/v1/invites/" + admit.invite()).as(Invite.class).state()
                        == Invite.InviteState.CONFIRMED);
    }

    @Test
    void whatComesBackFromTheTrashHasItsContent() {
        RawMember bob = org.newMember(Role.MEMBER);
        VaultId vault = org.newVault("Servers", ada, bob);
        org.write(ada, vault, "content", bob).hasStatus(200);
        String trash = "/v1/trash/orgs/" + org.id();

        org.apply(new DeleteVault(vault));
        ada.send(ada.call("POST", trash + "/vaults/" + vault + "/restoration")
                        .once()
                        .json("{}"))
                .hasStatus(200);
        assertThat(bob.text(vault)).isEqualTo("content");

        org.delete(ada).hasStatus(204);
        ada.send(ada.call("POST", trash + "/restoration").once()).hasStatus(200);
        assertThat(bob.text(vault)).isEqualTo("content");
    }
}
