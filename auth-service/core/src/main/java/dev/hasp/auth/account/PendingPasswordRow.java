package dev.hasp.auth.account;

import dev.hasp.api.account.AccountUpdate;
import dev.hasp.api.account.Credentials;
import dev.hasp.api.account.PendingPassword;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.resource.Revision;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/**
 * New credentials that wait for their secrets. An app seals the secrets and only then sends the credentials, so the
 * secrets that belong to them were sealed after the credentials before, and not after these.
 */
record PendingPasswordRow(
        Credentials credentials, Revision revision, Instant sealedAfter, Instant sentAt, Instant expiresAt) {

    /** As long as a Padloc request can stay fresh, so that an overtaken one still meets the row that overtook it. */
    static final Duration LIFETIME = Duration.ofMinutes(10);

    static PendingPasswordRow hold(
            PendingPassword pending, Revision revision, Optional<PendingPasswordRow> earlier, Instant now) {
        Instant sealedAfter = earlier.filter(row -> now.isBefore(row.expiresAt))
                .map(PendingPasswordRow::sentAt)
                .orElse(Instant.EPOCH);
        if (!pending.sent().isAfter(sealedAfter)) {
            throw ErrorCode.CONFLICT.because("a later change of password is under way");
        }
        return new PendingPasswordRow(pending.credentials(), revision, sealedAfter, pending.sent(), now.plus(LIFETIME));
    }

    /** Nothing unless these are the credentials of that very update. */
    Optional<Credentials> credentialsFor(AccountUpdate update, Revision current, Instant now) {
        return Optional.ofNullable(update.updated())
                .filter(stamp -> stamp.isAfter(sealedAfter) && !stamp.isAfter(sentAt))
                .filter(stamp -> now.isBefore(expiresAt) && current.equals(revision))
                .map(stamp -> credentials);
    }
}
