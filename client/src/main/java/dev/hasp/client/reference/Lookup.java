package dev.hasp.client.reference;

import dev.hasp.api.resource.Names;
import dev.hasp.client.item.Field;
import dev.hasp.client.item.Item;
import java.util.List;
import java.util.function.Predicate;

/** The rules by which a reference picks one thing. The strictest rule that matches anything decides. */
final class Lookup {
    private Lookup() {}

    static String value(Reference reference, List<Item> items) {
        String itemName = Names.canonical(reference.item());
        Item item = one(
                reference,
                "item",
                "name it by its id",
                items,
                List.of(
                        each -> each.id().value().equals(reference.item()),
                        each -> each.name().equals(reference.item()),
                        each -> Names.canonical(each.name()).equals(itemName)));
        String fieldName = Names.canonical(reference.field());
        Field field = one(
                reference,
                "field",
                "give each a name of its own, and use that",
                item.fields(),
                List.of(
                        each -> each.name().equals(reference.field()),
                        each -> Names.canonical(each.name()).equals(fieldName),
                        each -> each.type().id().equals(fieldName)));
        return field.value();
    }

    static <T> T one(Reference reference, String kind, String advice, List<T> all, List<Predicate<T>> rules) {
        for (Predicate<T> rule : rules) {
            List<T> matches = all.stream().filter(rule).toList();
            if (matches.size() == 1) {
                return matches.get(0);
            }
            if (matches.size() > 1) {
                throw new ReferenceException(
                        ReferenceException.Reason.AMBIGUOUS,
                        reference.toString(),
                        matches.size() + " " + kind + "s match; " + advice);
            }
        }
        throw new ReferenceException(
                ReferenceException.Reason.NOT_FOUND,
                reference.toString(),
                "there is no such " + kind + " that you can read");
    }
}
