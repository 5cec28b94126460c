package dev.hasp.api.history;

import dev.hasp.api.resource.Names;
import org.jspecify.annotations.Nullable;

/** @param name in place of the vault's own, which another vault may have taken */
public record VaultRestoration(@Nullable String name) {

    public VaultRestoration {
        if (name != null) {
            Names.check("name", name, 1);
        }
    }
}
