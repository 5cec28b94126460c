package dev.hasp.auth.session;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.login.Device;
import dev.hasp.api.session.Session;
import dev.hasp.api.session.SessionId;
import dev.hasp.crypto.HmacKey;
import dev.hasp.crypto.Secret;
import dev.hasp.service.keys.KeyRing;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/** A session as stored. */
@Entity
@Table(schema = "auth", name = "sessions")
class SessionRow {
    static final Duration IDLE_LIFETIME = Duration.ofDays(14);
    static final Duration MAX_LIFETIME = Duration.ofDays(180);

    /** Use is recorded this coarsely so that a read seldom costs a write. */
    private static final Duration USE_PRECISION = Duration.ofMinutes(5);

    @Id
    private UUID id;

    private UUID accountId;
    private String sealedKey;
    private String device;
    private Instant createdAt;
    private Instant lastUsedAt;
    private Instant expiresAt;

    /** A flag and not a time, so that a replica whose clock is behind still sees the session as ended. */
    private boolean revoked;

    private boolean padloc;

    private boolean strong;

    SessionRow() {}

    SessionRow(UUID id, AccountId account, HmacKey key, Device device, boolean padloc, KeyRing keys, Instant now) {
        this.id = id;
        this.accountId = account.uuid();
        this.sealedKey = keys.seal(context(id, accountId), key.secret().reveal());
        this.device = device.description();
        this.padloc = padloc;
        this.createdAt = now;
        this.lastUsedAt = now;
        this.expiresAt = now.plus(IDLE_LIFETIME);
    }

    AccountId account() {
        return new AccountId(accountId);
    }

    Optional<HmacKey> key(KeyRing keys) {
        return keys.open(context(id, accountId), sealedKey).map(Secret::of).map(HmacKey::new);
    }

    boolean isPadloc() {
        return padloc;
    }

    boolean isStrong() {
        return strong;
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

    private static String context(UUID id, UUID account) {
        return "session " + id + " of " + account;
    }
}
