package dev.hasp.api.factor;

import dev.hasp.crypto.Secret;

/** @param token a verified {@code test_factor} token for a login factor other than mail */
public record FactorProof(Secret token) {}
