package dev.hasp.api.login;

import dev.hasp.crypto.Secret;

/** The code for a token that is not yet verified. */
public record CodeAnswer(Secret token, OneTimeCode code) {}
