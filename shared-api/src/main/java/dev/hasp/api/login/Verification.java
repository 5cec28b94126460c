package dev.hasp.api.login;

import dev.hasp.crypto.Secret;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A single-use token, bound to one address and one purpose.
 *
 * @param verified whether it can be spent yet
 * @param challenge what it waits for, until it is verified
 * @param accountExists once it is verified
 * @param factorRequired once a {@code recover} token is verified: whether the recovery needs a {@code factorToken} too
 */
public record Verification(
        Secret token,
        boolean verified,
        Instant expires,
        @Nullable Challenge challenge,
        @Nullable Boolean accountExists,
        @Nullable Boolean factorRequired) {

    public Verification(Secret token, boolean verified, Instant expires) {
        this(token, verified, expires, null, null, null);
    }
}
