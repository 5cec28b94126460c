package dev.hasp.auth.account;

import dev.hasp.api.account.AccountUpdate;
import dev.hasp.api.account.Credentials;
import dev.hasp.api.account.PendingPassword;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.json.Json;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.session.SessionId;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;

/**
 * New credentials that wait for their secrets. An app seals the secrets and only then sends the credentials, so the
 * secrets that belong to them were sealed after the credentials before, and not after these.
 */
@Entity
@Table(schema = "auth", name = "pending_passwords")
class PendingPasswordRow {
    /** As long as a Padloc request can stay fresh, so that an overtaken one still meets the row that overtook it. */
    static final Duration LIFETIME = Duration.ofMinutes(10);

    @Id
    private UUID sessionId;

    private String credentials;
    private String revision;
    private Instant sealedAfter;
    private Instant sentAt;
    private Instant expiresAt;

    PendingPasswordRow() {}

    PendingPasswordRow(
            SessionId session,
            PendingPassword pending,
            Revision revision,
            Optional<PendingPasswordRow> earlier,
            Instant now) {
        this.sessionId = session.uuid();
        this.credentials = Json.writeText(pending.credentials());
        this.revision = revision.text();
        this.sealedAfter = earlier.filter(row -> now.isBefore(row.expiresAt))
                .map(row -> row.sentAt)
                .orElse(Instant.EPOCH);
        this.sentAt = pending.sent();
        this.expiresAt = now.plus(LIFETIME);
        if (!sentAt.isAfter(sealedAfter)) {
            throw ErrorCode.CONFLICT.because("a later change of password is under way");
        }
    }

    /** Nothing unless these are the credentials of that very update. */
    Optional<Credentials> credentialsFor(AccountUpdate update, Revision current, Instant now) {
        return Optional.ofNullable(update.updated())
                .filter(stamp -> stamp.isAfter(sealedAfter) && !stamp.isAfter(sentAt))
                .filter(stamp -> now.isBefore(expiresAt) && current.text().equals(revision))
                .map(stamp -> Json.read(credentials, Credentials.class));
    }
}
