package dev.hasp.invite.exchange;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.error.ProblemException;
import dev.hasp.api.invite.Acceptance;
import dev.hasp.api.invite.Invite;
import dev.hasp.api.invite.Invite.InviteState;
import dev.hasp.api.json.Json;
import dev.hasp.api.json.Timestamps;
import dev.hasp.api.session.Caller;
import dev.hasp.crypto.SimpleContainer;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Who sees what of an invite, and when it can be accepted. */
final class InviteRules {
    private InviteRules() {}

    static ProblemException notFound() {
        return ErrorCode.NOT_FOUND.because("there is no such invite, or it is for another address");
    }

    static boolean isFor(Invite invite, Caller caller) {
        return invite.email().canonical().equals(caller.email().canonical());
    }

    /** Without the secret, which is for the organization's owners. */
    static Invite forInvitee(Invite invite) {
        return with(invite, invite.state(), null, invite.invitee());
    }

    static void checkOpen(Invite invite, Instant now) {
        if (invite.state() == InviteState.CONFIRMED) {
            throw ErrorCode.CONFLICT.because("the invite has already been confirmed");
        }
        if (!now.isBefore(invite.expires())) {
            throw ErrorCode.INVITE_EXPIRED.because(
                    "the invite expired at " + Timestamps.format(invite.expires()) + "; an owner must send a new one");
        }
    }

    /**
     * Who accepts comes from the session, never from the request. A later acceptance replaces an earlier one, for someone
     * who has recovered their account meanwhile.
     *
     * @return the accepted invite, or nothing if it holds this very acceptance already
     */
    static Optional<Invite> accept(Invite invite, Caller caller, Acceptance acceptance, Instant now) {
        if (!isFor(invite, caller)) {
            throw notFound();
        }
        checkOpen(invite, now);
        if (!acceptance.publicKey().der().equals(caller.publicKey())) {
            throw ErrorCode.INVALID_REQUEST.because("publicKey is not your account's key");
        }
        Invite.Invitee invitee =
                new Invite.Invitee(new Invite.Person(caller.account(), caller.email(), caller.name()), acceptance);
        // As text, since addresses are equal however they are typed.
        boolean repeated =
                invite.invitee() != null && Json.writeText(invite.invitee()).equals(Json.writeText(invitee));
        return repeated ? Optional.empty() : Optional.of(with(invite, InviteState.ACCEPTED, invite.secret(), invitee));
    }

    private static Invite with(
            Invite invite, InviteState state, @Nullable SimpleContainer secret, Invite.@Nullable Invitee invitee) {
        return new Invite(
                invite.id(),
                invite.org(),
                invite.email(),
                invite.purpose(),
                state,
                invite.invitedBy(),
                invite.signingKeyParams(),
                secret,
                invitee,
                invite.created(),
                invite.expires());
    }
}
