package dev.hasp.cli.agent.kv;

import dev.hasp.client.item.Item;
import dev.hasp.client.item.ItemCollection;
import dev.hasp.client.item.ItemQuery;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Lists a vault as folders, which the slashes in its items' names make. Every key that it lists can be read. */
public final class KvFolders {
    private static final Set<String> CLEANED_AWAY = Set.of("", ".", "..");

    private KvFolders() {}

    /** @param folder empty, or ending in a slash */
    public static List<String> list(ItemCollection items, String folder) {
        return Stream.concat(
                        items.items().stream().map(item -> path(items, item)),
                        KvRecord.allWithoutItem(items).stream().map(KvRecord::name))
                .filter(path -> path.startsWith(folder))
                .map(path -> {
                    int slash = path.indexOf('/', folder.length());
                    return path.substring(folder.length(), slash < 0 ? path.length() : slash + 1);
                })
                .distinct()
                .sorted()
                .toList();
    }

    /** Clients tidy a path before they send it, so a name such as {@code https://example.com/} would not arrive. */
    public static boolean isPath(String name) {
        return name.equals(name.strip()) && Stream.of(name.split("/", -1)).noneMatch(CLEANED_AWAY::contains);
    }

    private static String path(ItemCollection items, Item item) {
        List<Item> named = items.matching(ItemQuery.of(item.name()));
        boolean leadsToIt = named.size() == 1 && named.get(0).id().equals(item.id());
        return leadsToIt && isPath(item.name()) ? item.name() : item.id().value();
    }
}
