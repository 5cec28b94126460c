package dev.hasp.invite.app;

import static dev.hasp.testkit.Strangers.looksAbsent;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.event.Event;
import dev.hasp.api.event.Mail;
import dev.hasp.api.invite.Acceptance;
import dev.hasp.api.invite.Invite;
import dev.hasp.api.invite.InviteId;
import dev.hasp.api.invite.SentInvites;
import dev.hasp.api.org.MemberStatus;
import dev.hasp.api.org.OrgId;
import dev.hasp.api.org.Role;
import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.Password;
import dev.hasp.crypto.RsaPrivateKey;
import dev.hasp.crypto.chain.OrgClaim;
import dev.hasp.crypto.invite.InviteKey;
import dev.hasp.crypto.invite.InviteeClaim;
import dev.hasp.testkit.Call;
import dev.hasp.testkit.RawLogin;
import dev.hasp.testkit.RawMember;
import dev.hasp.testkit.RawOrg;
import dev.hasp.testkit.RawUser;
import dev.hasp.testkit.ServerUnderTest;
import io.quarkus.test.junit.QuarkusTest;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

@QuarkusTest
class InviteExchangeTest extends WithOwner {
    @Test
    void bothProofsArriveIntactAndOnlyOwnersGetTheSealedSecret() {
        RawMember admin = member(RawMember.signUp(), Role.ADMIN, MemberStatus.ACTIVE);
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

        assertThat(found(invite.id())).extracting(Invite::state).containsExactly(Invite.InviteState.SENT);
    }

    @Test
    void aWithdrawnDeclinedOrReplacedInviteLeadsNowhere() {
        Invite withdrawn = org.invite(bob);
        bob.accept(withdrawn).hasStatus(204);
        Call withdraw = ada.call("DELETE", "/v1/invites/" + withdrawn.id()).once();
        ada.send(withdraw).hasStatus(204);
        withdraw.send().hasStatus(204);
        Invite declined = org.invite(bob);
        bob.withdraw(declined.id()).hasStatus(204);
        Invite replaced = org.invite(bob);
        org.invite(bob);

        assertThat(found(withdrawn.id(), declined.id(), replaced.id())).isEmpty();
        bob.accept(declined).isRefused(ErrorCode.NOT_FOUND, "no such invite");
        bob.accept(replaced).isRefused(ErrorCode.NOT_FOUND, "no such invite");
    }

    @Test
    void aUsedInviteIsConfirmedAndOutOfEveryonesHands() {
        Invite invite = org.invite(bob);
        bob.accept(invite).hasStatus(204);

        events.deliver(new Event.InviteUsed(invite.id()));

        assertThat(read(bob, invite.id()).as(Invite.class).state()).isEqualTo(Invite.InviteState.CONFIRMED);
        ada.withdraw(invite.id()).isRefused(ErrorCode.CONFLICT, "remove the member");
        assertThat(ada.get("/v1/invites?org=" + org.id()).text())
                .doesNotContain(invite.id().toString());
        bob.accept(invite).isRefused(ErrorCode.CONFLICT, "already been confirmed");
        ada.resend(invite.id()).isRefused(ErrorCode.CONFLICT, "already been confirmed");
    }

    @Test
    void aRotationEndsOpenInvitesAndSuspendedMembersAreAskedToConfirm() {
        Invite early = org.invite(RawMember.signUp());
        RawOrg rotated = org.withNewKey(ada);
        orgKey = rotated.key().publicKey();
        member(bob, Role.MEMBER, MemberStatus.SUSPENDED);

        ada.send(org.invites("someone@example.com")).isRefused(ErrorCode.STALE_ORG, "orgPublicKey");
        Invite again = rotated.invite(bob);
        events.deliver(new Event.OrgKeyRetired(org.id(), org.key().publicKey()));

        read(ada, early.id()).hasStatus(404);
        assertThat(found(again.id()))
                .as("late news of the old key spares it")
                .extracting(Invite::purpose)
                .containsExactly(Invite.InvitePurpose.CONFIRM_MEMBERSHIP);
        assertThat(events.onlyMailTo(bob.email(), Mail.Invited.class).alreadyMember())
                .isTrue();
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
        assertThat(found(invites.get(0).id(), invites.get(1).id()))
                .extracting(invite -> invite.invitee().person().accountId())
                .containsExactlyInAnyOrder(bob.id(), cy.id());
        assertThat(events.mailTo(bob.email(), Mail.Invited.class)).hasSize(1);
    }

    @Test
    void anOwnerCanMailAnInviteAgain() {
        Invite invite = org.invite(bob);

        bob.resend(invite.id()).isRefused(ErrorCode.NOT_FOUND, "no such organization");
        ada.resend(invite.id()).hasStatus(204);

        assertThat(events.mailTo(bob.email(), Mail.Invited.class))
                .extracting(Mail.Invited::invite)
                .containsExactly(invite.id(), invite.id());
    }

    @Test
    void anAddressInAnotherCaseIsTheSamePerson() {
        String typed = "Ingrid.I." + ServerUnderTest.newAddress();
        RawMember ingrid = RawMember.signUp(RawLogin.of(typed));

        Invite invite = org.invite(typed.toUpperCase(Locale.ROOT));
        ingrid.accept(invite).hasStatus(204);
        member(ingrid, Role.MEMBER, MemberStatus.ACTIVE);

        assertThat(found(invite.id()).get(0).invitee().person().email().text()).isEqualTo(typed);
        ada.send(org.invites(typed.toLowerCase(Locale.ROOT))).isRefused(ErrorCode.ALREADY_EXISTS, "already a member");
    }

    @Test
    void theSenderHearsOfEachAcceptanceButNotOfARepeat() {
        Invite invite = org.invite(bob);
        bob.accept(invite).hasStatus(204);
        bob.accept(invite).hasStatus(204);
        assertThat(events.onlyMailTo(ada.email(), Mail.InviteAccepted.class))
                .isEqualTo(new Mail.InviteAccepted(ada.email(), invite.id(), "Acme", bob.email(), invite.expires()));

        RsaPrivateKey key = RsaPrivateKey.generate(RawLogin.RANDOM);
        RawUser recovered = sessions.change(bob.user(), bob.email(), "Bob", key.publicKey());
        new RawMember(recovered, bob.password(), key, bob.signingKey())
                .accept(invite)
                .hasStatus(204);

        assertThat(found(invite.id()).get(0).invitee().acceptance().publicKey()).isEqualTo(key.publicKey());
        assertThat(events.mailTo(ada.email(), Mail.InviteAccepted.class)).hasSize(2);
    }

    @Test
    void aStrangerCannotTellWhichInvitesExist() {
        Invite invite = org.invite(bob);
        RawMember stranger = RawMember.signUp();
        Acceptance acceptance = stranger.acceptance(invite, RawOrg.SECRET);

        looksAbsent(invite.id(), id -> stranger.get("/v1/invites/" + id));
        looksAbsent(invite.id(), id -> stranger.accept(InviteId.fromString(id), acceptance));
        looksAbsent(invite.id(), id -> stranger.resend(InviteId.fromString(id)));
        looksAbsent(invite.id(), id -> stranger.withdraw(InviteId.fromString(id)));
    }

    @Test
    void orgServiceGetsAnInviteOnlyForItsOwnOrganizationAndWithoutTheSecret() {
        Invite own = org.invite(bob);
        Invite foreign = new RawOrg(new OrgId(UUID.randomUUID()), ada, org.key()).invite(bob);

        assertThat(found(own.id(), foreign.id()))
                .extracting(Invite::id, Invite::secret)
                .containsExactly(tuple(own.id(), null));
    }
}
