package dev.hasp.client.reference;

import dev.hasp.client.Vault;
import java.util.List;

/** Where {@link Secrets} gets its vaults. A program that keeps vaults open supplies its own. */
public interface VaultSource {

    List<ReadableVault> readable();

    Vault open(ReadableVault vault);
}
