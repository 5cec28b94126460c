package dev.hasp.api.factor;

import com.fasterxml.jackson.annotation.JsonProperty;

/** How a factor answers a challenge. */
public enum FactorType {
    @JsonProperty("email")
    EMAIL,
    @JsonProperty("totp")
    TOTP,
    @JsonProperty("webauthn_platform")
    WEBAUTHN_PLATFORM,
    @JsonProperty("webauthn_portable")
    WEBAUTHN_PORTABLE,
    /** An RSA key that a phone keeps behind its fingerprint or face sensor. */
    @JsonProperty("public_key")
    PUBLIC_KEY;

    public boolean isWebAuthn() {
        return this == WEBAUTHN_PLATFORM || this == WEBAUTHN_PORTABLE;
    }

    /** Whether a person types the answer. */
    public boolean takesCode() {
        return this == EMAIL || this == TOTP;
    }
}
