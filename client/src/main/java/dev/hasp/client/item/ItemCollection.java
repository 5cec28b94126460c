package dev.hasp.client.item;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The plaintext of a vault: its items in the order they were added, which equality ignores. Each change copies the
 * index, so add many items with one {@link #withAll}.
 */
public final class ItemCollection {
    public static final ItemCollection EMPTY = of(List.of(), Extras.NONE);

    private final Map<ItemId, Item> byId;
    private final List<Item> items;
    private final Extras extras;
    private final Map<Boolean, List<String>> searchedTexts = new ConcurrentHashMap<>();
    private volatile @Nullable ItemIndex index;

    private ItemCollection(Map<ItemId, Item> byId, Extras extras) {
        this.byId = byId;
        this.items = List.copyOf(byId.values());
        this.extras = extras;
    }

    /** Collects items, whose ids must differ. */
    public static ItemCollection of(Collection<Item> items, Extras extras) {
        Map<ItemId, Item> byId = new LinkedHashMap<>();
        for (Item item : items) {
            if (byId.put(item.id(), item) != null) {
                throw new IllegalArgumentException("Two items have the same id");
            }
        }
        return new ItemCollection(byId, extras);
    }

    /**
     * Reads Padloc's {@code vaultitemcollection}.
     *
     * @throws MalformedItemsException if the bytes are something else, or of a later format version
     */
    public static ItemCollection fromJson(byte[] utf8) {
        return CollectionReader.read(utf8);
    }

    /** Writes Padloc's {@code vaultitemcollection} in UTF-8. */
    public byte[] toJson() {
        return CollectionWriter.write(this);
    }

    public List<Item> items() {
        return items;
    }

    public Optional<Item> find(ItemId id) {
        return Optional.ofNullable(byId.get(id));
    }

    /** As {@link ItemQuery#matches}. After the first call, its time does not depend on the number of items. */
    public List<Item> matching(ItemQuery query) {
        ItemIndex known = index;
        if (known == null) {
            known = new ItemIndex(items);
            index = known;
        }
        return query.matches(known.candidates(query.nameOrId()), item -> item);
    }

    /** The items that a search matches. What it looks at is prepared once, so that a later search is a plain scan. */
    public List<Item> matching(ItemSearch search) {
        List<String> texts = searchedTexts.computeIfAbsent(
                search.looksInTexts(),
                kind -> items.stream().map(search::textOf).toList());
        return IntStream.range(0, items.size())
                .filter(position -> search.isIn(texts.get(position)))
                .mapToObj(items::get)
                .toList();
    }

    public Extras extras() {
        return extras;
    }

    public ItemCollection withExtras(Extras changed) {
        return new ItemCollection(byId, changed);
    }

    /** Adds the item, or replaces the one with its id. */
    public ItemCollection with(Item item) {
        return withAll(List.of(item));
    }

    /** Adds each item, or replaces the one with its id. */
    public ItemCollection withAll(Collection<Item> changedItems) {
        Map<ItemId, Item> changed = new LinkedHashMap<>(byId);
        changedItems.forEach(item -> changed.put(item.id(), item));
        return new ItemCollection(changed, extras);
    }

    public ItemCollection without(ItemId id) {
        Map<ItemId, Item> changed = new LinkedHashMap<>(byId);
        changed.remove(id);
        return new ItemCollection(changed, extras);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ItemCollection that && byId.equals(that.byId) && extras.equals(that.extras);
    }

    @Override
    public int hashCode() {
        return Objects.hash(byId, extras);
    }

    @Override
    public String toString() {
        return "ItemCollection[" + items.size() + " items]";
    }
}
