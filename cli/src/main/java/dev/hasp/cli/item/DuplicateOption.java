package dev.hasp.cli.item;

import dev.hasp.client.Vault;
import picocli.CommandLine.Option;

/** {@code --allow-duplicate}. A second item of one name and username breaks every reference to the first. */
final class DuplicateOption {
    @Option(
            names = "--allow-duplicate",
            description = "Go ahead although the vault has an item of that name and username.")
    boolean allowed;

    /** The vault to write through. */
    Vault guard(Vault vault) {
        return allowed ? vault : vault.refusingDuplicates();
    }
}
