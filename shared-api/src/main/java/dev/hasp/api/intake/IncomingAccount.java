package dev.hasp.api.intake;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.account.AccountSettings;
import dev.hasp.api.account.Credentials;
import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.keystore.KeyStoreEntry;
import dev.hasp.api.login.Device;
import dev.hasp.api.resource.Names;
import dev.hasp.api.vault.VaultId;
import dev.hasp.crypto.PasswordContainer;
import dev.hasp.crypto.RsaPublicKey;
import java.time.Instant;
import java.util.List;

/**
 * An account with all that its owner logs in by.
 *
 * @param devices those that it remembers
 * @param keyStore each entry has its data, and one of the factors guards it
 */
public record IncomingAccount(
        AccountId id,
        EmailAddress email,
        String name,
        RsaPublicKey publicKey,
        PasswordContainer secrets,
        Credentials credentials,
        VaultId privateVault,
        AccountSettings settings,
        Instant created,
        List<Device> devices,
        List<IncomingFactor> factors,
        List<KeyStoreEntry> keyStore) {
    public IncomingAccount {
        Names.check("name", name, 0);
        credentials.checkIndependentOf(secrets);
        devices = List.copyOf(devices);
        factors = List.copyOf(factors);
        keyStore = List.copyOf(keyStore);
    }
}
