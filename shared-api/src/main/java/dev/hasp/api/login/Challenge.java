package dev.hasp.api.login;

import dev.hasp.api.factor.FactorType;
import dev.hasp.api.factor.WebAuthn;
import dev.hasp.crypto.Bytes;
import org.jspecify.annotations.Nullable;

/**
 * What a token waits for.
 *
 * @param value for {@code public_key}: the bytes to sign with RSA-PSS
 * @param webauthn for the WebAuthn types
 */
public record Challenge(FactorType type, @Nullable Bytes value, WebAuthn.@Nullable RequestOptions webauthn) {}
