package dev.hasp.api.admin;

import java.util.List;

/** One entry for each id that was asked about, in that order, vaults first. */
public record StorageUses(List<StorageUse> items) {

    public StorageUses {
        items = List.copyOf(items);
    }
}
