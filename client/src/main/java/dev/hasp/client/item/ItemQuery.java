package dev.hasp.client.item;

import dev.hasp.api.resource.Names;
import dev.hasp.client.error.AmbiguousNameException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The one rule for finding an item: its id, its exact name, its name in any case, then the start of its id.
 *
 * @param username if present, only items with this username are considered
 */
public record ItemQuery(String nameOrId, @Nullable String username) {
    /** A shorter prefix could turn a mistyped name, such as "cafe" or "2024", into someone's id. */
    static final int MIN_PREFIX = 6;

    public ItemQuery {
        Objects.requireNonNull(nameOrId, "nameOrId");
    }

    public static ItemQuery of(String nameOrId) {
        return new ItemQuery(nameOrId, null);
    }

    /** @throws AmbiguousNameException if several match */
    public Optional<Item> find(List<Item> items) {
        List<Item> matches = matches(items, item -> item);
        if (matches.size() > 1) {
            throw new AmbiguousNameException(matches.size(), "item", nameOrId, "Name one by its id", false);
        }
        return matches.stream().findFirst();
    }

    /** All that fit the strictest rule that any fits, for a caller who wants to list a tie. */
    public <T> List<T> matches(List<T> all, Function<T, Item> itemOf) {
        String canonical = Names.canonical(nameOrId);
        List<Predicate<T>> rules = List.of(
                each -> itemOf.apply(each).id().value().equals(nameOrId),
                each -> itemOf.apply(each).name().equals(nameOrId),
                each -> Names.canonical(itemOf.apply(each).name()).equals(canonical),
                each -> nameOrId.length() >= MIN_PREFIX
                        && itemOf.apply(each).id().value().startsWith(nameOrId));
        return StrictestMatch.strictest(
                all.stream().filter(each -> hasUsername(itemOf.apply(each))).toList(), rules);
    }

    /** The least that an item must hold to be found by this query. */
    public ItemDraft toDraft() {
        return username == null ? ItemDraft.of(nameOrId) : ItemDraft.of(nameOrId, Field.username(username));
    }

    private boolean hasUsername(Item item) {
        return username == null
                || item.field(FieldType.USERNAME).map(Field::value).orElse("").equals(username);
    }

    @Override
    public String toString() {
        return "ItemQuery[***]";
    }
}
