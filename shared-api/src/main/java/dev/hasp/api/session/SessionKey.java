package dev.hasp.api.session;

import dev.hasp.crypto.HmacKey;

/**
 * What a service needs to verify a request and sign its answer.
 *
 * @param live false once the session has ended. Its key then serves only to sign the refusal
 */
public record SessionKey(Caller caller, HmacKey key, boolean live) {}
