package dev.hasp.api.login;

import dev.hasp.api.account.EmailAddress;
import dev.hasp.crypto.Secret;

/** Spends a verified {@code login} token. */
public record HandshakeRequest(EmailAddress email, Secret token) {}
