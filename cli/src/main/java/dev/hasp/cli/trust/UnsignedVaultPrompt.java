package dev.hasp.cli.trust;

import dev.hasp.api.resource.Names;
import dev.hasp.api.vault.VaultId;
import dev.hasp.cli.shell.Terminal;
import dev.hasp.client.UnsignedVaultCheck;
import dev.hasp.client.error.UnsignedVaultException;

/** Asks a person about an unsigned vault, and tells a script the command that accepts it. */
public record UnsignedVaultPrompt(Terminal terminal) implements UnsignedVaultCheck {
    /** It throws in place of a no, so that the command is named wherever the failure is shown. */
    @Override
    public boolean approve(VaultId id, String name) {
        String doubt = "The vault \"" + Names.oneLine(name) + "\" is signed by no member. That is right if a Padloc app"
                + " writes to it, it was migrated, or its creation was cut short; otherwise the server may have forged it.";
        // Vaults are opened in parallel, and a person answers one question at a time.
        synchronized (terminal) {
            if (terminal.confirms(doubt + " Accept it on all your devices?")) {
                return true;
            }
        }
        throw new UnsignedVaultException(doubt + " To accept it, run `hasp trust unsigned " + id + "`");
    }
}
