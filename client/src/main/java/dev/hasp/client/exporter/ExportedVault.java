package dev.hasp.client.exporter;

import dev.hasp.client.item.Item;
import java.util.List;

/** A vault's name and the items to export from it. */
public record ExportedVault(String name, List<Item> items) {
    public ExportedVault {
        items = List.copyOf(items);
    }

    @Override
    public String toString() {
        return "ExportedVault[" + items.size() + " items]";
    }
}
