package dev.hasp.invite.exchange;

import dev.hasp.api.invite.Invite;
import dev.hasp.api.invite.Invite.InviteState;
import dev.hasp.api.json.Json;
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

    @Column(updatable = false)
    private UUID orgId;

    @Column(updatable = false)
    private String orgKey;

    @Column(updatable = false)
    private String canonicalEmail;

    @Column(updatable = false)
    private Instant expiresAt;

    @Column(updatable = false)
    private String offer;

    @Enumerated(EnumType.STRING)
    private InviteState state;

    private @Nullable String invitee;

    InviteRow() {}

    InviteRow(Invite sent) {
        id = sent.id().uuid();
        orgId = sent.org().id().uuid();
        orgKey = sent.org().publicKey().fingerprint();
        canonicalEmail = sent.email().canonical();
        expiresAt = sent.expires();
        offer = Json.writeText(sent);
        state = sent.state();
        invitee = sent.invitee() == null ? null : Json.writeText(sent.invitee());
    }

    /** With the secret, which only the organization's owners may see. */
    Invite toInvite() {
        return toInvite(offer, state, invitee, expiresAt);
    }

    static Invite toInvite(String offer, InviteState state, @Nullable String invitee, Instant expiresAt) {
        Invite sent = Json.read(offer, Invite.class);
        return new Invite(
                sent.id(),
                sent.org(),
                sent.email(),
                sent.purpose(),
                state,
                sent.invitedBy(),
                sent.signingKeyParams(),
                sent.secret(),
                invitee == null ? null : Json.read(invitee, Invite.Invitee.class),
                sent.created(),
                expiresAt);
    }
}
