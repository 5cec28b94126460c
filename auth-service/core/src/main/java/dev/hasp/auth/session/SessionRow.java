package dev.hasp.auth.session;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.login.Device;
import dev.hasp.api.session.Session;
import dev.hasp.api.session.SessionId;
import dev.hasp.crypto.HmacKey;
import dev.hasp.crypto.Secret;
import dev.hasp.service.keys.KeyRing;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/**
 * A session as stored.
 *
 * @param revoked a flag and not a time, so that a replica whose clock is behind still sees the session as ended
 */
record SessionRow(
        UUID id,
        AccountId account,
        String sealedKey,
        String device,
        Instant createdAt,
        Instant lastUsedAt,
        Instant expiresAt,
        boolean revoked,
        boolean padloc,
        boolean strong) {

    static final Duration IDLE_LIFETIME = Duration.ofDays(14);
    static final Duration MAX_LIFETIME = Duration.ofDays(180);

    /** Use is recorded this coarsely so that a read seldom costs a write. */
    private static final Duration USE_PRECISION = Duration.ofMinutes(5);

    static SessionRow open(
            UUID id, AccountId account, HmacKey key, Device device, boolean padloc, KeyRing keys, Instant now) {
        String sealed = keys.seal(context(id, account), key.secret().reveal());
        return new SessionRow(
                id, account, sealed, device.description(), now, now, now.plus(IDLE_LIFETIME), false, padloc, false);
    }

    Optional<HmacKey> key(KeyRing keys) {
        return keys.open(context(id, account), sealedKey).map(Secret::of).map(HmacKey::new);
    }

    boolean isLive(Instant now) {
        return !revoked && now.isBefore(expiresAt);
    }

    /** When the session expires if it is used now, or nothing if that is not worth a write. */
    Optional<Instant> extendedExpiry(Instant now) {
        return isLive(now) && now.isAfter(lastUsedAt.plus(USE_PRECISION))
                ? Optional.of(Collections.min(List.of(now.plus(IDLE_LIFETIME), createdAt.plus(MAX_LIFETIME))))
                : Optional.empty();
    }

    Session toSession() {
        return new Session(new SessionId(id), device, createdAt, lastUsedAt, expiresAt);
    }

    private static String context(UUID id, AccountId account) {
        return "session " + id + " of " + account.uuid();
    }
}
