package dev.hasp.cli.agent.kv;

import dev.hasp.api.resource.Names;
import dev.hasp.client.item.Item;
import dev.hasp.client.item.ItemCollection;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What agents store about a secret, encrypted in the vault, so that all of them see the same. It lies in the item's extras.
 * While there is no item, because it is deleted or only its metadata was written, it lies in the vault's, and holds no value.
 *
 * @param versions the oldest first
 * @param removal where a deleted item can be found
 */
record KvRecord(
        String name,
        Instant updated,
        List<KvVersion> versions,
        KvSettings settings,
        @Nullable Removal removal) {
    private static final String IN_ITEM = "agent:kv";
    private static final String IN_VAULT = "agent:kv:";

    /** As long as the server keeps what is deleted. */
    private static final Duration KEPT_WITHOUT_ITEM = Duration.ofDays(30);

    static Optional<KvRecord> in(Item item) {
        return item.extras().read(IN_ITEM, KvRecord.class);
    }

    static Optional<KvRecord> withoutItem(ItemCollection items, String name) {
        return items.extras().read(key(name), KvRecord.class);
    }

    static List<KvRecord> allWithoutItem(ItemCollection items) {
        return items.extras().names().stream()
                .filter(key -> key.startsWith(IN_VAULT))
                .flatMap(key -> items.extras().read(key, KvRecord.class).stream())
                .toList();
    }

    static ItemCollection erase(ItemCollection items, String name) {
        return items.withExtras(items.extras().without(key(name)));
    }

    ItemCollection storeWith(Item item, ItemCollection items) {
        return pruned(erase(items, name)).with(item.withExtras(item.extras().with(IN_ITEM, this)));
    }

    ItemCollection storeWithoutItem(ItemCollection items) {
        ItemCollection pruned = pruned(items);
        return pruned.withExtras(pruned.extras().with(key(name), this));
    }

    private ItemCollection pruned(ItemCollection items) {
        ItemCollection pruned = items;
        for (KvRecord old : allWithoutItem(items)) {
            if (old.updated.plus(KEPT_WITHOUT_ITEM).isBefore(updated)) {
                pruned = erase(pruned, old.name);
            }
        }
        return pruned;
    }

    private static String key(String name) {
        return IN_VAULT + Names.canonical(name);
    }

    /** @param vaultVersion the number of the last version of the vault that held the item */
    record Removal(String item, long vaultVersion) {}
}
