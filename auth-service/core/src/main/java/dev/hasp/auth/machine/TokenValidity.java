package dev.hasp.auth.machine;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.machine.TokenInfo;
import jakarta.persistence.Embeddable;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All of a token that an owner can change.
 *
 * @param heldByRestore until an owner resumes it
 */
@Embeddable
record TokenValidity(@Nullable Instant expiresAt, @Nullable Instant revokedAt, boolean heldByRestore) {

    /** A revocation counts whatever its time, so that a replica whose clock is behind honours it too. */
    TokenInfo.TokenState state(Instant now) {
        if (revokedAt != null) {
            return TokenInfo.TokenState.REVOKED;
        }
        return expiresAt == null || now.isBefore(expiresAt) ? TokenInfo.TokenState.LIVE : TokenInfo.TokenState.EXPIRED;
    }

    boolean isLive(Instant now) {
        return state(now) == TokenInfo.TokenState.LIVE;
    }

    /** It never lengthens a token's life, nor ends it in the past. */
    TokenValidity shortened(Instant wanted, Instant now) {
        Instant latest = Collections.max(List.of(wanted, now));
        return expiresAt == null || latest.isBefore(expiresAt)
                ? new TokenValidity(latest, revokedAt, heldByRestore)
                : this;
    }

    TokenValidity revoked(Instant now) {
        return revokedAt == null ? new TokenValidity(expiresAt, now, heldByRestore) : this;
    }

    TokenValidity resumed(Instant now) {
        if (!isLive(now)) {
            throw ErrorCode.CONFLICT.because("the token has expired or was revoked; make a new one");
        }
        return new TokenValidity(expiresAt, revokedAt, false);
    }
}
