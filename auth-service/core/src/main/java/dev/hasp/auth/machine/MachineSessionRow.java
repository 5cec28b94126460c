package dev.hasp.auth.machine;

import dev.hasp.crypto.HmacKey;
import dev.hasp.crypto.Secret;
import dev.hasp.service.keys.KeyRing;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;

/** A machine's session. It is live only while its token is usable, so revoking the token ends it in the same instant. */
record MachineSessionRow(UUID id, UUID token, String sealedKey, Instant expiresAt, boolean revoked) {

    static final Duration IDLE_LIFETIME = Duration.ofHours(1);

    /** Use is recorded this coarsely so that a read seldom costs a write. */
    static final Duration USE_PRECISION = Duration.ofMinutes(5);

    static MachineSessionRow open(UUID id, UUID token, HmacKey key, KeyRing keys, Instant now) {
        return new MachineSessionRow(
                id, token, keys.seal(context(id, token), key.secret().reveal()), now.plus(IDLE_LIFETIME), false);
    }

    Optional<HmacKey> key(KeyRing keys) {
        return keys.open(context(id, token), sealedKey).map(Secret::of).map(HmacKey::new);
    }

    /** Whether it is live if its token's maker is in good standing. */
    boolean isOpen(TokenValidity validity, Instant now) {
        return !revoked && now.isBefore(expiresAt) && validity.isLive(now) && !validity.heldByRestore();
    }

    boolean isWorthExtending(Instant now) {
        return expiresAt.plus(USE_PRECISION).isBefore(now.plus(IDLE_LIFETIME));
    }

    private static String context(UUID id, UUID token) {
        return "machine session " + id + " of " + token;
    }
}
