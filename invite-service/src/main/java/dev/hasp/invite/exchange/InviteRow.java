package dev.hasp.invite.exchange;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.error.ProblemException;
import dev.hasp.api.invite.Acceptance;
import dev.hasp.api.invite.Invite;
import dev.hasp.api.invite.Invite.InviteState;
import dev.hasp.api.invite.InviteId;
import dev.hasp.api.json.Json;
import dev.hasp.api.json.Timestamps;
import dev.hasp.api.org.OrgId;
import dev.hasp.api.session.Caller;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** An invite as stored. What the owner signed is written once and never again. */
@Entity
@Table(schema = "invite", name = "invites")
class InviteRow {
    @Id
    private UUID id;

    private UUID orgId;

    @Column
    private String orgKey;

    private String canonicalEmail;

    @Enumerated(EnumType.STRING)
    private InviteState state;

    private Instant expiresAt;
    private String offer;
    private @Nullable String invitee;

    InviteRow() {}

    InviteRow(Invite sent) {
        id = sent.id().uuid();
        orgId = sent.org().id().uuid();
        orgKey = sent.org().publicKey().fingerprint();
        canonicalEmail = sent.email().canonical();
        state = sent.state();
        expiresAt = sent.expires();
        offer = Json.writeText(sent);
        invitee = sent.invitee() == null ? null : Json.writeText(sent.invitee());
    }

    static ProblemException notFound() {
        return ErrorCode.NOT_FOUND.because("there is no such invite, or it is for another address");
    }

    OrgId org() {
        return new OrgId(orgId);
    }

    boolean isFor(Caller caller) {
        return canonicalEmail.equals(caller.email().canonical());
    }

    void checkOpen(Instant now) {
        if (state == InviteState.CONFIRMED) {
            throw ErrorCode.CONFLICT.because("the invite has already been confirmed");
        }
        if (!now.isBefore(expiresAt)) {
            throw ErrorCode.INVITE_EXPIRED.because(
                    "the invite expired at " + Timestamps.format(expiresAt) + "; an owner must send a new one");
        }
    }

    /**
     * Who accepts comes from the session, never from the request. A later acceptance replaces an earlier one, for someone
     * who has recovered their account meanwhile.
     *
     * @return whether anything changed
     */
    boolean accept(Caller caller, Acceptance acceptance, Instant now) {
        checkOpen(now);
        if (!acceptance.publicKey().der().equals(caller.publicKey())) {
            throw ErrorCode.INVALID_REQUEST.because("publicKey is not your account's key");
        }
        String earlier = invitee;
        invitee = Json.writeText(
                new Invite.Invitee(new Invite.Person(caller.account(), caller.email(), caller.name()), acceptance));
        state = InviteState.ACCEPTED;
        return !invitee.equals(earlier);
    }

    Invite forOwner() {
        return toInvite(true);
    }

    Invite forInvitee() {
        return toInvite(false);
    }

    private Invite toInvite(boolean withSecret) {
        Invite sent = Json.read(offer, Invite.class);
        return new Invite(
                new InviteId(id),
                sent.org(),
                sent.email(),
                sent.purpose(),
                state,
                sent.invitedBy(),
                sent.signingKeyParams(),
                withSecret ? sent.secret() : null,
                invitee == null ? null : Json.read(invitee, Invite.Invitee.class),
                sent.created(),
                expiresAt);
    }
}
