package dev.hasp.api.login;

import dev.hasp.api.factor.WebAuthn.Assertion;
import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.Secret;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The answer to a token's challenge.
 *
 * @param code from a mail or an authenticator app, or a backup code
 * @param signature for {@code public_key}
 * @param webauthn for the WebAuthn types
 */
public record CodeAnswer(
        Secret token,
        @Nullable OneTimeCode code,
        @Nullable Bytes signature,
        @Nullable Assertion webauthn) {
    public CodeAnswer {
        if (Stream.of(code, signature, webauthn).filter(Objects::nonNull).count() != 1) {
            throw new IllegalArgumentException("give exactly one of code, signature and webauthn");
        }
    }

    public CodeAnswer(Secret token, OneTimeCode code) {
        this(token, code, null, null);
    }

    public static CodeAnswer signed(Secret token, Bytes signature) {
        return new CodeAnswer(token, null, signature, null);
    }
}
