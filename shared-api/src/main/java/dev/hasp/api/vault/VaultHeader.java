package dev.hasp.api.vault;

import dev.hasp.crypto.Accessor;
import dev.hasp.crypto.AesParams;
import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.KeyWrapParams;
import dev.hasp.crypto.SharedContainer;
import java.util.List;

/** All of a vault's shared container but the ciphertext. */
public record VaultHeader(KeyWrapParams keyParams, AesParams encryptionParams, List<Accessor> accessors) {
    public VaultHeader {
        accessors = List.copyOf(accessors);
    }

    public static VaultHeader of(SharedContainer container) {
        return new VaultHeader(container.keyParams(), container.encryptionParams(), container.accessors());
    }

    public SharedContainer with(Bytes encryptedData) {
        return new SharedContainer(keyParams, encryptionParams, accessors, encryptedData);
    }
}
