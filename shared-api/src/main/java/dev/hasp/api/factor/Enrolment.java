package dev.hasp.api.factor;

import dev.hasp.crypto.Bytes;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A factor that waits for its first answer. For the type {@code email}, a code has been mailed.
 *
 * @param secret for {@code totp}
 * @param challenge for {@code public_key}: the bytes to sign
 * @param webauthn for the WebAuthn types
 */
public record Enrolment(
        Factor factor,
        Instant expires,
        @Nullable TotpSecret secret,
        @Nullable Bytes challenge,
        WebAuthn.@Nullable CreationOptions webauthn) {}
