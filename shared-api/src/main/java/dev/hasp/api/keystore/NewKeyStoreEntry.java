package dev.hasp.api.keystore;

import dev.hasp.api.factor.FactorId;
import dev.hasp.crypto.Checks;
import dev.hasp.crypto.Secret;

/** A secret to keep behind an active factor that has the purpose {@code key_store}. */
public record NewKeyStoreEntry(FactorId factor, Secret data) {
    public static final int MAX_BYTES = 4096;

    public NewKeyStoreEntry {
        Checks.checkRange("the length of data", data.length(), 1, MAX_BYTES);
    }
}
