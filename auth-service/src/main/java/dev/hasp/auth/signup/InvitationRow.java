package dev.hasp.auth.signup;

import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.admin.Invitation;
import dev.hasp.api.admin.InvitationId;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.UUID;

/** An operator's invitation as stored. */
@Entity
@Table(schema = "auth", name = "invitations")
class InvitationRow {
    @Id
    private UUID id;

    private String email;

    @Column
    private String canonicalEmail;

    private boolean operator;
    private Instant createdAt;
    private Instant expiresAt;

    InvitationRow() {}

    Invitation toInvitation() {
        return new Invitation(new InvitationId(id), new EmailAddress(email), operator, createdAt, expiresAt);
    }
}
