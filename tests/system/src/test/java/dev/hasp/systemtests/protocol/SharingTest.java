package dev.hasp.systemtests.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.invite.Invite;
import dev.hasp.api.org.Grantee;
import dev.hasp.api.org.GroupChange.AddToGroup;
import dev.hasp.api.org.GroupChange.CreateGroup;
import dev.hasp.api.org.MemberChange.AdmitMember;
import dev.hasp.api.org.MemberChange.RemoveMember;
import dev.hasp.api.org.MemberStatus;
import dev.hasp.api.org.Role;
import dev.hasp.api.org.VaultChange.GrantVault;
import dev.hasp.api.vault.VaultId;
import dev.hasp.systemtests.fixture.SharedServer;
import dev.hasp.systemtests.fixture.TestServer;
import dev.hasp.testkit.RawLogin;
import dev.hasp.testkit.RawMember;
import dev.hasp.testkit.RawOrg;
import org.junit.jupiter.api.Test;

class SharingTest {
    private final RawOrg org = RawOrg.create();
    private final RawMember ada = org.owner();

    @Test
    void aTeamSharesAVaultLosesAMemberAndOutlivesARecovery() {
        RawLogin newcomer = RawLogin.newAddress();
        Invite invite = org.invite(newcomer.email().text());
        assertThat(TestServer.shared()
                        .awaitMail(newcomer.email().text(), "invited to join")
                        .text())
                .contains("hasp invite accept " + invite.id());
        RawMember bob = RawMember.signUp(newcomer);
        bob.accept(bob.get("/v1/invites/" + invite.id()).as(Invite.class)).hasStatus(204);
        assertThat(SharedServer.awaitMail(ada.user(), "has accepted").text())
                .contains("hasp invite confirm " + invite.id());
        org.apply(new AdmitMember(invite.id(), Role.MEMBER, org.sign(bob, Role.MEMBER)));
        SharedServer.awaitMail(bob.user(), "You are a member");

        RawMember cy = org.newMember(Role.MEMBER);
        VaultId vault = org.newVault("Servers", ada);
        org.apply(
                new CreateGroup("Ops"),
                new AddToGroup("ops", bob.id()),
                new GrantVault(vault, Grantee.ofGroup("OPS"), true),
                new GrantVault(vault, cy.grantee(), false));
        org.write(bob, vault, "one", ada, cy).hasStatus(200);
        assertThat(cy.text(vault)).isEqualTo("one");
        org.write(cy, vault, "not allowed").isRefused(ErrorCode.FORBIDDEN, "write access");

        org.apply(new RemoveMember(cy.id()));
        cy.read(vault).isRefused(ErrorCode.NOT_FOUND, "no such vault");

        bob.recover().read(vault).isRefused(ErrorCode.SUSPENDED, "recovered");
        SharedServer.awaitMail(ada.user(), "needs a new invite");
        assertThat(bob.undo().text(vault)).isEqualTo("one");
        org.await(bob, MemberStatus.ACTIVE);
    }
}
