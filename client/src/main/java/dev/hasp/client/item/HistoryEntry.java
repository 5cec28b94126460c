package dev.hasp.client.item;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;

/**
 * A former state of an item.
 *
 * @param created when this state was replaced
 * @param updated when this state was written
 */
public record HistoryEntry(
        Instant created,
        String name,
        List<Field> fields,
        List<String> tags,
        Instant updated,
        String updatedBy,
        Extras extras) {
    public HistoryEntry {
        created = created.truncatedTo(ChronoUnit.MILLIS);
        fields = List.copyOf(fields);
        tags = List.copyOf(tags);
        updated = updated.truncatedTo(ChronoUnit.MILLIS);
    }

    /** Records the present state of an item that is being replaced. */
    public static HistoryEntry of(Item item, Instant replaced) {
        return new HistoryEntry(
                replaced, item.name(), item.fields(), item.tags(), item.updated(), item.updatedBy(), Extras.NONE);
    }

    public ItemDraft toDraft() {
        return new ItemDraft(name, fields, tags);
    }

    @Override
    public String toString() {
        return "HistoryEntry[" + created + "]";
    }
}
