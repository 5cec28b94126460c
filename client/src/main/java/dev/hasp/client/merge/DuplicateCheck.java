package dev.hasp.client.merge;

import dev.hasp.api.resource.Names;
import dev.hasp.client.error.DuplicateItemException;
import dev.hasp.client.item.Field;
import dev.hasp.client.item.FieldType;
import dev.hasp.client.item.Item;
import dev.hasp.client.item.ItemCollection;

/**
 * Refuses a write that gives an item the name and username of another, after which only ids would tell them apart. Names
 * compare in any case, as in a look-up. Items that are alike already can still be edited.
 */
public final class DuplicateCheck implements WriteCheck {
    @Override
    public ItemCollection passed(ItemCollection stored, ItemCollection changed) {
        for (Item item : changed.items()) {
            if (stored.find(item.id())
                    .filter(before -> before.equals(item) || areAlike(before, item))
                    .isEmpty()) {
                requireUnique(item, changed);
            }
        }
        return changed;
    }

    private static void requireUnique(Item item, ItemCollection items) {
        for (Item other : items.items()) {
            if (!other.id().equals(item.id()) && areAlike(other, item)) {
                throw new DuplicateItemException(
                        other.name(), other.id().value(), !username(other).isEmpty());
            }
        }
    }

    private static boolean areAlike(Item one, Item other) {
        return Names.canonical(one.name()).equals(Names.canonical(other.name()))
                && username(one).equals(username(other));
    }

    private static String username(Item item) {
        return item.field(FieldType.USERNAME).map(Field::value).orElse("");
    }
}
