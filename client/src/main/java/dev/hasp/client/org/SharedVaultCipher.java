package dev.hasp.client.org;

import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.json.BadJsonException;
import dev.hasp.api.org.Org;
import dev.hasp.api.org.SharedVault;
import dev.hasp.api.resource.Names;
import dev.hasp.api.vault.VaultFrame;
import dev.hasp.api.vault.VaultHeader;
import dev.hasp.api.vault.VaultId;
import dev.hasp.client.error.KeyPendingException;
import dev.hasp.client.error.RefusedException;
import dev.hasp.client.error.UntrustedException;
import dev.hasp.client.sync.VaultCipher;
import dev.hasp.client.trust.Chain;
import dev.hasp.client.trust.Identity;
import dev.hasp.crypto.Accessor;
import dev.hasp.crypto.DecryptionException;
import dev.hasp.crypto.Recipient;
import dev.hasp.crypto.SharedContainer;
import java.util.List;
import java.util.stream.Collectors;

/** Seals for a vault's readers, each verified against a fresh read of the organization. */
public record SharedVaultCipher(OrgSync sync, VaultId id) implements VaultCipher {
    @Override
    public byte[] open(byte[] frame) {
        Identity me = sync.actor().me();
        try {
            SharedContainer container = VaultFrame.container(frame);
            Accessor own = container.accessor(me.id().toString()).orElseThrow(this::pending);
            if (own.publicKey() != null
                    && !own.publicKey().equals(me.publicKey().der())) {
                throw pending();
            }
            return container.open(own.id(), me.privateKey());
        } catch (DecryptionException | BadJsonException | IllegalArgumentException e) {
            throw new UntrustedException("The vault cannot be opened: " + e.getMessage());
        }
    }

    @Override
    public byte[] seal(byte[] plaintext) {
        Chain chain = sync.actor().verify(sync.read());
        SharedContainer sealed =
                SharedContainer.seal(recipients(chain), plaintext, sync.actor().random());
        return VaultFrame.write(VaultHeader.of(sealed, chain.org().revision()), sealed.encryptedData());
    }

    @Override
    public void checkWritable() {
        recipients(sync.actor().verify(sync.read()));
    }

    private List<Recipient> recipients(Chain chain) {
        SharedVault vault = Audience.requireVault(chain.org(), id);
        if (!Audience.mayWrite(chain.org(), vault, sync.actor().me().id())) {
            throw new RefusedException(
                    ErrorCode.FORBIDDEN,
                    "You may not write to \"" + Names.oneLine(vault.name())
                            + "\": that takes a grant with write access");
        }
        return Audience.readers(chain.org(), vault).stream()
                .map(chain::recipient)
                .toList();
    }

    private KeyPendingException pending() {
        Org org = sync.read();
        SharedVault vault = Audience.requireVault(org, id);
        String helpers = Holders.fetch(sync.actor(), id).among(org, vault, true).stream()
                .limit(5)
                .map(EmailAddress::text)
                .collect(Collectors.joining(" or "));
        return new KeyPendingException("The vault \"" + Names.oneLine(vault.name())
                + "\" is granted to you, but not yet encrypted for you. "
                + (helpers.isEmpty() ? "Someone who holds its key needs write access, and then" : helpers)
                + " can encrypt it again");
    }
}
