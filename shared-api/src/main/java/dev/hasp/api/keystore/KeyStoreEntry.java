package dev.hasp.api.keystore;

import dev.hasp.api.factor.FactorId;
import dev.hasp.crypto.Secret;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A secret that one factor guards.
 *
 * @param data present only in the answer to a read
 */
public record KeyStoreEntry(
        KeyStoreEntryId id,
        FactorId factor,
        Instant created,
        @Nullable Secret data) {}
