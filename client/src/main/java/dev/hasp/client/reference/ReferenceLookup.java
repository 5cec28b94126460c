package dev.hasp.client.reference;

import dev.hasp.client.item.Field;
import dev.hasp.client.item.FieldQuery;
import dev.hasp.client.item.Item;
import dev.hasp.client.item.ItemCollection;
import dev.hasp.client.item.ItemQuery;
import java.util.List;

/** Finds what a reference names by the SDK's rules, and words a miss or a tie for the reference's author. */
final class ReferenceLookup {
    private ReferenceLookup() {}

    static Field field(Reference reference, ItemCollection items) {
        List<Item> named = items.matching(ItemQuery.of(reference.item()));
        Item item = only(reference, "item", "name it by its id", named);
        List<Field> fields = FieldQuery.toRead(reference.field()).matches(item.fields());
        return only(reference, "field", "give each a name of its own, and use that", fields);
    }

    static <T> T only(Reference reference, String kind, String advice, List<T> matches) {
        if (matches.isEmpty()) {
            throw new ReferenceException(
                    ReferenceException.Reason.NOT_FOUND,
                    reference.toString(),
                    "there is no such " + kind + " that you can read");
        }
        if (matches.size() > 1) {
            throw new ReferenceException(
                    ReferenceException.Reason.AMBIGUOUS,
                    reference.toString(),
                    matches.size() + " " + kind + "s match; " + advice);
        }
        return matches.get(0);
    }
}
