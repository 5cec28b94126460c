package dev.hasp.api.vault;

import dev.hasp.api.resource.Revision;
import dev.hasp.api.resource.Versioned;
import dev.hasp.crypto.Bytes;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Who the newest version is encrypted for, as its writer stated. It is empty for a vault that was never written. */
public record VaultAccessors(List<Holder> accessors, Revision revision) implements Versioned {
    public VaultAccessors {
        accessors = List.copyOf(accessors);
    }

    /** @param publicKey the key that was encrypted to */
    public record Holder(String id, @Nullable Bytes publicKey) {}
}
