package dev.hasp.auth.machine;

import dev.hasp.api.machine.TokenInfo;
import dev.hasp.crypto.HmacKey;
import dev.hasp.crypto.Secret;
import dev.hasp.service.keys.KeyRing;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;

/** A machine's session. It is live only while its token is, so revoking the token ends it in the same instant. */
@Entity
@Table(schema = "auth", name = "machine_sessions")
class MachineSessionRow {
    static final Duration IDLE_LIFETIME = Duration.ofHours(1);

    /** Use is recorded this coarsely so that a read seldom costs a write. */
    static final Duration USE_PRECISION = Duration.ofMinutes(5);

    @Id
    private UUID id;

    @Column
    private UUID tokenId;

    private String sealedKey;
    private Instant expiresAt;
    private boolean revoked;

    MachineSessionRow() {}

    MachineSessionRow(UUID id, UUID token, HmacKey key, KeyRing keys, Instant now) {
        this.id = id;
        this.tokenId = token;
        this.sealedKey = keys.seal(context(id, token), key.secret().reveal());
        this.expiresAt = now.plus(IDLE_LIFETIME);
    }

    Optional<HmacKey> key(KeyRing keys) {
        return keys.open(context(id, tokenId), sealedKey).map(Secret::of).map(HmacKey::new);
    }

    boolean isLive(TokenRow token, Instant now) {
        return !revoked && now.isBefore(expiresAt) && token.state(now) == TokenInfo.TokenState.LIVE;
    }

    boolean isWorthExtending(Instant now) {
        return expiresAt.plus(USE_PRECISION).isBefore(now.plus(IDLE_LIFETIME));
    }

    private static String context(UUID id, UUID token) {
        return "machine session " + id + " of " + token;
    }
}
