package dev.hasp.systemtests.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.invite.Acceptance;
import dev.hasp.api.invite.Invite;
import dev.hasp.api.invite.InviteId;
import dev.hasp.api.invite.SentInvites;
import dev.hasp.api.org.Member;
import dev.hasp.api.org.MemberChange.AdmitMember;
import dev.hasp.api.org.MemberChange.RemoveMember;
import dev.hasp.api.org.MemberChange.SuspendMember;
import dev.hasp.api.org.Org;
import dev.hasp.api.org.OwnChange.RenameOrg;
import dev.hasp.api.org.Role;
import dev.hasp.api.vault.VaultId;
import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.Password;
import dev.hasp.crypto.chain.OrgClaim;
import dev.hasp.crypto.invite.InviteKey;
import dev.hasp.crypto.invite.InviteeClaim;
import dev.hasp.systemtests.fixture.SharedServer;
import dev.hasp.systemtests.fixture.TestServer;
import dev.hasp.testkit.Answer;
import dev.hasp.testkit.Call;
import dev.hasp.testkit.Eventually;
import dev.hasp.testkit.RawLogin;
import dev.hasp.testkit.RawMember;
import dev.hasp.testkit.RawOrg;
import dev.hasp.testkit.SmtpServer;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InviteExchangeTest {
    private final RawOrg org = RawOrg.create();
    private final RawMember ada = org.owner();
    private final RawMember bob = RawMember.signUp();

    @Test
    void bothProofsArriveIntactAndOnlyOwnersGetTheSealedSecret() {
        RawMember admin = org.newMember(Role.ADMIN);
        Invite sent = org.invite(bob);
        InviteKey key = InviteKey.derive(RawOrg.SECRET, sent.signingKeyParams());

        Invite received = read(bob, sent.id()).as(Invite.class);
        assertThat(received.secret()).isNull();
        assertThat(key.verifies(
                        new OrgClaim(org.id().toString(), received.org().publicKey()),
                        received.org().proof()))
                .isTrue();
        assertThat(bob.get("/v1/invites").text()).contains(sent.id().toString()).doesNotContain("\"secret\"");
        bob.accept(received).hasStatus(204);

        Invite accepted = read(ada, sent.id()).as(Invite.class);
        Acceptance acceptance = accepted.invitee().acceptance();
        assertThat(accepted.secret()).isNotNull().isEqualTo(sent.secret());
        assertThat(key.verifies(
                        new InviteeClaim(bob.id().toString(), bob.email().text(), acceptance.publicKey()),
                        acceptance.proof()))
                .isTrue();
        assertThat(ada.get("/v1/invites?org=" + org.id()).text())
                .contains(sent.id().toString());
        read(admin, sent.id()).isRefused(ErrorCode.NOT_FOUND, "no such invite");
        admin.get("/v1/invites?org=" + org.id()).isRefused(ErrorCode.FORBIDDEN, "takes an owner");
        admin.send(org.invites("someone@example.com")).isRefused(ErrorCode.FORBIDDEN, "takes an owner");
    }

    @Test
    void anAcceptanceUnderAWrongSecretFailsTheOwnersCheckAndCanBeRedone() {
        Invite invite = org.invite(bob);
        InviteKey key = InviteKey.derive(RawOrg.SECRET, invite.signingKeyParams());
        InviteeClaim claim = new InviteeClaim(
                bob.id().toString(), bob.email().text(), bob.key().publicKey());
        Supplier<Bytes> proof = () ->
                read(ada, invite.id()).as(Invite.class).invitee().acceptance().proof();

        bob.accept(invite.id(), bob.acceptance(invite, Password.of("wrong"))).hasStatus(204);
        assertThat(key.verifies(claim, proof.get())).isFalse();

        bob.accept(invite).hasStatus(204);
        assertThat(key.verifies(claim, proof.get())).isTrue();
    }

    @Test
    void onlyTheInvitedAddressAcceptsAndOnlyWithItsOwnKey() {
        Invite invite = org.invite(bob);
        Acceptance own = bob.acceptance(invite, RawOrg.SECRET);

        RawMember.signUp().accept(invite).isRefused(ErrorCode.NOT_FOUND, "another address");
        ada.accept(invite).isRefused(ErrorCode.NOT_FOUND, "another address");
        bob.accept(invite.id(), new Acceptance(org.key().publicKey(), own.proof(), own.orgSignature()))
                .isRefused(ErrorCode.INVALID_REQUEST, "not your account's key");

        org.change(ada, admit(invite)).isRefused(ErrorCode.CONFLICT, "has not accepted");
    }

    @Test
    void anInviteAdmitsOnlyToItsOwnOrganization() {
        RawOrg other = RawOrg.create(ada, "Other");

        org.change(ada, other.admission(bob, Role.MEMBER)).isRefused(ErrorCode.NOT_FOUND, "no invite");
    }

    @Test
    void aWithdrawnDeclinedOrReplacedInviteLeadsNowhere() {
        AdmitMember withdrawn = org.admission(bob, Role.MEMBER);
        Call withdraw = ada.call("DELETE", "/v1/invites/" + withdrawn.invite()).once();
        ada.send(withdraw).hasStatus(204);
        withdraw.send().hasStatus(204);
        Invite declined = org.invite(bob);
        bob.withdraw(declined.id()).hasStatus(204);
        Invite replaced = org.invite(bob);
        org.invite(bob);

        org.change(ada, withdrawn).isRefused(ErrorCode.NOT_FOUND, "no invite");
        bob.accept(declined).isRefused(ErrorCode.NOT_FOUND, "no such invite");
        bob.accept(replaced).isRefused(ErrorCode.NOT_FOUND, "no such invite");
    }

    @Test
    void admittingTwiceLeavesOneMemberInTheFirstRole() {
        AdmitMember admit = org.admission(bob, Role.MEMBER);
        List<Member> members = org.apply(admit).members();

        assertThat(org.apply(new AdmitMember(admit.invite(), Role.OWNER, org.sign(bob, Role.OWNER)))
                        .members())
                .isEqualTo(members)
                .hasSize(2);
        Eventually.until(
                "the confirmation",
                () -> read(bob, admit.invite()).as(Invite.class).state() == Invite.InviteState.CONFIRMED);
        ada.withdraw(admit.invite()).isRefused(ErrorCode.CONFLICT, "remove the member");
        assertThat(ada.get("/v1/invites?org=" + org.id()).text())
                .doesNotContain(admit.invite().toString());
    }

    @Test
    void anOldInviteDoesNotBringBackARemovedMember() {
        AdmitMember used = org.admission(bob, Role.MEMBER);
        org.apply(used);
        org.apply(new RemoveMember(bob.id()));
        org.change(ada, used).isRefused(ErrorCode.CONFLICT, "used up");

        org.admit(bob, Role.MEMBER);
        org.apply(new SuspendMember(bob.id()));
        AdmitMember waiting = org.admission(bob, Role.MEMBER);
        org.apply(new RemoveMember(bob.id()));
        org.change(ada, waiting).isRefused(ErrorCode.CONFLICT, "was removed");

        assertThat(org.read().members()).hasSize(1);
    }

    @Test
    void aRotationEndsOpenInvitesAndMembersComeBackWithTheirGrants() {
        VaultId vault = org.newVault("Servers", org.admit(bob, Role.MEMBER));
        AdmitMember early = org.admission(RawMember.signUp(), Role.MEMBER);
        RawOrg rotated = org.withNewKey(ada);

        rotated.apply(rotated.setKeys());

        bob.read(vault).isRefused(ErrorCode.SUSPENDED, "invite you again");
        ada.send(org.invites("someone@example.com")).isRefused(ErrorCode.STALE_ORG, "orgPublicKey");
        Eventually.until("the invite to go", () -> read(ada, early.invite()).status() == 404);
        rotated.admit(bob, Role.MEMBER).read(vault).hasStatus(204);
        SharedServer.awaitMail(bob.user(), "Confirm your membership");
    }

    @Test
    void invitesInBulkAreAllOrNoneAndAReplaySendsNoMore() {
        RawMember cy = RawMember.signUp();
        ada.send(org.invites(bob.email().text(), ada.email().text()))
                .isRefused(ErrorCode.ALREADY_EXISTS, ada.email().text());
        assertThat(bob.get("/v1/invites").text()).doesNotContain(org.id().toString());

        Call send = org.invites(bob.email().text(), cy.email().text()).signedBy(ada.user());
        List<Invite> invites = send.send().as(SentInvites.class).invites();
        assertThat(send.send().as(SentInvites.class).invites()).isEqualTo(invites);

        bob.accept(invites.get(0)).hasStatus(204);
        cy.accept(invites.get(1)).hasStatus(204);
        assertThat(org.apply(
                                admit(invites.get(0)),
                                new AdmitMember(invites.get(1).id(), Role.ADMIN, org.sign(cy, Role.ADMIN)))
                        .members())
                .extracting(Member::role)
                .containsExactly(Role.OWNER, Role.MEMBER, Role.ADMIN);
    }

    @Test
    void anOwnerCanMailAnInviteAgain() {
        Invite invite = org.invite(bob);

        bob.resend(invite.id()).isRefused(ErrorCode.NOT_FOUND, "no such organization");
        ada.resend(invite.id()).hasStatus(204);

        Eventually.until(
                "two mails",
                () -> TestServer.shared().mailTo(bob.email().text()).stream()
                                .filter(mail -> mail.text().contains(invite.id().toString()))
                                .count()
                        == 2);
    }

    @Test
    void anAddressInAnotherCaseIsTheSamePerson() {
        String typed = "Ingrid.I." + TestServer.shared().newAddress();
        RawMember ingrid = RawMember.signUp(RawLogin.of(typed));

        Invite invite = org.invite(typed.toUpperCase(Locale.ROOT));
        ingrid.accept(invite).hasStatus(204);
        Org after = org.apply(new AdmitMember(invite.id(), Role.MEMBER, org.sign(ingrid, Role.MEMBER)));

        assertThat(after.member(ingrid.id()).orElseThrow().email().text()).isEqualTo(typed);
        ada.send(org.invites(typed.toLowerCase(Locale.ROOT))).isRefused(ErrorCode.ALREADY_EXISTS, "already a member");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"<b>Ü</b>\r\nBcc: eve@example.com\n\n{mail.to}", "<b>U</b> =?utf-8?q?=0D=0ABcc:_eve?= {mail.to}"
            })
    void aNameStaysTextInAMailAndItsHeaders(String name) {
        org.apply(new RenameOrg(name));

        org.invite(bob);

        SmtpServer.Received mail = SharedServer.awaitMail(bob.user(), "invited to join");
        assertThat(mail.subject()).contains("<b>", "Bcc:", "{mail.to}").doesNotContain("\r", "\n");
        assertThat(mail.text()).contains("<b>", "{mail.to}").doesNotContain("\nBcc");
        assertThat(mail.html()).contains("&lt;b&gt;").doesNotContain("<b>");
        assertThat(TestServer.shared().mailTo("eve@example.com")).isEmpty();
    }

    @Test
    void anAddressIsOneWordOfTheCommandInTheMail() {
        String address = TestServer.shared().newAddress();

        org.invite("o'neil&" + address);

        assertThat(TestServer.shared().awaitMail("o'neil&" + address, "invited").text())
                .contains("hasp signup 'o'\\''neil&" + address + "'");
    }

    private AdmitMember admit(Invite invite) {
        return new AdmitMember(invite.id(), Role.MEMBER, org.sign(bob, Role.MEMBER));
    }

    private static Answer read(RawMember by, InviteId invite) {
        return by.get("/v1/invites/" + invite);
    }
}
