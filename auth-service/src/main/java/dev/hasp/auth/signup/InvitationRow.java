package dev.hasp.auth.signup;

import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.admin.Invitation;
import dev.hasp.api.admin.InvitationId;
import dev.hasp.service.database.Row;
import java.time.Instant;
import java.util.UUID;

/** An operator's invitation as stored. */
final class InvitationRow {
    static final String SELECT = "select id, email, operator, created_at, expires_at from auth.invitations ";

    private final UUID id;
    private final String email;

    private final boolean operator;
    private final Instant createdAt;
    private final Instant expiresAt;

    InvitationRow(Row row) {
        id = row.uuid("id");
        email = row.text("email");

        operator = row.flag("operator");
        createdAt = row.instant("created_at");
        expiresAt = row.instant("expires_at");
    }

    Invitation toInvitation() {
        return new Invitation(new InvitationId(id), new EmailAddress(email), operator, createdAt, expiresAt);
    }
}
