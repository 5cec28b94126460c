package dev.hasp.client.reference;

import dev.hasp.client.UnlockedAccount;
import dev.hasp.client.Vault;
import java.util.List;

/** Asks the server each time. */
record FetchedVaults(UnlockedAccount account) implements VaultSource {

    @Override
    public List<ReadableVault> readable() {
        return ReadableVault.all(account);
    }

    @Override
    public Vault open(ReadableVault vault) {
        return vault.open(account);
    }
}
