package dev.hasp.client.merge;

import dev.hasp.client.item.HistoryEntry;
import dev.hasp.client.item.Item;
import dev.hasp.client.item.ItemDraft;
import java.time.Instant;

/** Identifies one state of an item, whether it is current or in a history. */
record Edit(Instant time, String author, ItemDraft content) {
    static Edit of(Item item) {
        return new Edit(item.updated(), item.updatedBy(), item.toDraft().withoutExtras());
    }

    static Edit of(HistoryEntry entry) {
        return new Edit(entry.updated(), entry.updatedBy(), entry.toDraft().withoutExtras());
    }
}
