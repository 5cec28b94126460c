package dev.hasp.client;

import dev.hasp.api.vault.VaultId;
import java.time.Instant;

/**
 * A vault in the local copy.
 *
 * @param name {@code ORG/NAME}, or the private vault's name
 * @param confirmed when the server last showed this version as the newest
 */
public record CopiedVault(VaultId id, String name, Instant confirmed) {}
