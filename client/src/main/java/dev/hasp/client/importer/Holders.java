package dev.hasp.client.importer;

import dev.hasp.client.exporter.JsonExporter;
import dev.hasp.client.item.Field;
import dev.hasp.client.item.HistoryEntry;
import dev.hasp.client.item.Item;
import dev.hasp.client.item.ItemDraft;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the item that a draft became. An item answers once for each content that it has had. */
final class Holders {
    private final Map<Content, Deque<Item>> items = new HashMap<>();

    Holders(List<Item> existing) {
        for (Item item : existing) {
            Stream.concat(Stream.of(item.toDraft()), item.history().stream().map(HistoryEntry::toDraft))
                    .map(Content::of)
                    .distinct()
                    .forEach(content -> items.computeIfAbsent(content, unused -> new ArrayDeque<>(1))
                            .add(item));
        }
    }

    Optional<Item> take(ItemDraft draft) {
        return Optional.ofNullable(items.get(Content.of(draft))).map(Deque::poll);
    }

    /** A draft regardless of the order of its fields and tags. A field without a type is exported as text. */
    private record Content(String name, Set<Field> fields, Set<String> tags) {
        static Content of(ItemDraft draft) {
            Set<Field> fields =
                    draft.fields().stream().map(JsonExporter::exported).collect(Collectors.toSet());
            return new Content(draft.name(), fields, Set.copyOf(draft.tags()));
        }

        @Override
        public String toString() {
            return "Content[***]";
        }
    }
}
