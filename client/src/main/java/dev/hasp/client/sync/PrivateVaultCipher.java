package dev.hasp.client.sync;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.json.BadJsonException;
import dev.hasp.api.vault.VaultFrame;
import dev.hasp.api.vault.VaultHeader;
import dev.hasp.client.error.UntrustedException;
import dev.hasp.crypto.DecryptionException;
import dev.hasp.crypto.Recipient;
import dev.hasp.crypto.RsaPrivateKey;
import dev.hasp.crypto.SharedContainer;
import java.security.SecureRandom;
import java.util.List;
import java.util.function.Supplier;

/** Seals for the owner alone, to the key that their private key implies and never to one that the server names. */
public record PrivateVaultCipher(AccountId owner, Supplier<RsaPrivateKey> privateKey, SecureRandom random)
        implements VaultCipher {
    @Override
    public byte[] open(byte[] frame) {
        try {
            return VaultFrame.container(frame).open(owner.toString(), privateKey.get());
        } catch (DecryptionException | BadJsonException | IllegalArgumentException e) {
            throw new UntrustedException("The vault cannot be opened: " + e.getMessage());
        }
    }

    @Override
    public byte[] seal(byte[] plaintext) {
        var recipient = new Recipient(owner.toString(), privateKey.get().publicKey());
        SharedContainer sealed = SharedContainer.seal(List.of(recipient), plaintext, random);
        return VaultFrame.write(VaultHeader.of(sealed), sealed.encryptedData());
    }
}
