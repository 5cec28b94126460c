package dev.hasp.api.keystore;

import dev.hasp.crypto.Secret;

/** Spends a {@code key_store} token that the entry's factor has verified. */
public record KeyStoreRead(Secret token) {}
