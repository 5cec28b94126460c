package dev.hasp.client.reference;

import dev.hasp.client.item.Attachment;
import dev.hasp.client.item.Field;
import dev.hasp.client.item.FieldQuery;
import dev.hasp.client.item.Item;
import dev.hasp.client.item.ItemCollection;
import dev.hasp.client.item.ItemQuery;
import java.util.List;
import java.util.Optional;

/** Finds what a reference names by the SDK's rules, and words a miss or a tie for the reference's author. */
final class ReferenceLookup {
    private ReferenceLookup() {}

    static Item item(Reference reference, ItemCollection items) {
        return only(reference, "item", "name it by its id", items.matching(ItemQuery.of(reference.item())));
    }

    static Field field(Reference reference, Item item) {
        List<Field> fields = fields(reference, item);
        String kind = fields.isEmpty() && !item.attachments().isEmpty() ? "field or attachment" : "field";
        return only(reference, kind, "give each a name of its own, and use that", fields);
    }

    /** A field comes first, so attaching a file never changes what a reference gives. */
    static Optional<Attachment> attachment(Reference reference, Item item) {
        List<Attachment> named = item.attachmentsNamed(reference.field());
        boolean isMeant = switch (reference.attribute()) {
            case CONTENT -> true;
            case OTP -> false;
            case VALUE -> !named.isEmpty() && fields(reference, item).isEmpty();
        };
        return isMeant ? Optional.of(only(reference, "attachment", "name it by its id", named)) : Optional.empty();
    }

    private static List<Field> fields(Reference reference, Item item) {
        return FieldQuery.toRead(reference.field()).matches(item.fields());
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
