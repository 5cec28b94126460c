package dev.hasp.api.org;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.vault.VaultId;

/** Where a shared vault belongs. */
public record VaultPlace(VaultId id, String name, AccountId creator, Membership org) {}
