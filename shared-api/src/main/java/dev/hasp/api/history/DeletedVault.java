package dev.hasp.api.history;

import dev.hasp.api.vault.VaultId;
import java.time.Instant;

/** A shared vault that can be brought back until {@code purgeAt}. */
public record DeletedVault(VaultId id, String name, Instant deleted, Instant purgeAt) {}
