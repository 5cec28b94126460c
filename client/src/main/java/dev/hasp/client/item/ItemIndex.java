package dev.hasp.client.item;

import dev.hasp.api.resource.Names;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Narrows a vault down to the few items that an {@link ItemQuery} could match. The query still decides among them. */
final class ItemIndex {
    private final Map<String, List<Item>> byName = new HashMap<>();
    private final Map<String, List<Item>> byStartOfId = new HashMap<>();

    ItemIndex(List<Item> items) {
        for (Item item : items) {
            add(byName, Names.canonical(item.name()), item);
            add(byStartOfId, start(item.id().value()), item);
        }
    }

    List<Item> candidates(String nameOrId) {
        String name = Names.canonical(nameOrId);
        List<Item> candidates = new ArrayList<>(byName.getOrDefault(name, List.of()));
        for (Item item : byStartOfId.getOrDefault(start(nameOrId), List.of())) {
            if (!Names.canonical(item.name()).equals(name)) {
                candidates.add(item);
            }
        }
        return candidates;
    }

    private static void add(Map<String, List<Item>> index, String key, Item item) {
        index.computeIfAbsent(key, unused -> new ArrayList<>(1)).add(item);
    }

    private static String start(String id) {
        return id.substring(0, Math.min(id.length(), ItemQuery.MIN_PREFIX));
    }
}
