package dev.hasp.client.history;

import static java.util.Objects.requireNonNull;

import dev.hasp.client.item.Item;
import dev.hasp.client.item.ItemCollection;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What became of one item between two versions.
 *
 * @param before absent if it was added
 * @param after absent if it was removed
 */
public record ItemChange(@Nullable Item before, @Nullable Item after) {

    /** What happened to an item, or to a part of one. */
    public enum Kind {
        ADDED,
        CHANGED,
        REMOVED;

        static Kind of(@Nullable Object before, @Nullable Object after) {
            if (before == null) {
                return ADDED;
            }
            return after == null ? REMOVED : CHANGED;
        }
    }

    /** Only names, fields, tags and attachments count: an app that adds an icon or an audit result changes nothing. */
    public static List<ItemChange> between(ItemCollection before, ItemCollection after) {
        return Stream.concat(
                        before.items().stream()
                                .map(item -> new ItemChange(
                                        item, after.find(item.id()).orElse(null))),
                        after.items().stream()
                                .filter(item -> before.find(item.id()).isEmpty())
                                .map(item -> new ItemChange(null, item)))
                .filter(change ->
                        change.kind() != Kind.CHANGED || !change.details().isEmpty())
                .toList();
    }

    public Kind kind() {
        return Kind.of(before, after);
    }

    /** Its later state, or else its last. */
    public Item item() {
        return after == null ? requireNonNull(before) : after;
    }

    /** The parts that differ. For an item that was added or removed, those are all that it has. */
    public List<Detail> details() {
        return Detail.between(before, after);
    }
}
