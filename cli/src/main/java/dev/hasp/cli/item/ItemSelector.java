package dev.hasp.cli.item;

import dev.hasp.api.resource.Names;
import dev.hasp.cli.shell.Failure;
import dev.hasp.cli.shell.Table;
import dev.hasp.client.item.FieldType;
import dev.hasp.client.item.Item;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments that pick exactly one item. */
final class ItemSelector {
    /** A shorter prefix could turn a mistyped name, such as "cafe" or "2024", into someone's id. */
    private static final int MIN_PREFIX = 6;

    @Parameters(index = "0", paramLabel = "NAME", description = "The item's name, its id, or 6 or more of its start.")
    String wanted;

    @Option(names = "--username", paramLabel = "U", description = "Of several such items, the one with this username.")
    @Nullable
    String username;

    Item select(List<Item> items) {
        return select(items, item -> item, item -> "");
    }

    /** @param place names the vault of a candidate */
    <T> T select(List<T> all, Function<T, Item> itemOf, Function<T, String> place) {
        List<T> matches = matches(all, itemOf);
        if (matches.isEmpty()) {
            throw notFound();
        }
        if (matches.size() > 1) {
            var table = new Table();
            for (T match : matches) {
                Item item = itemOf.apply(match);
                table.row("", item.id().value(), ItemView.value(item, FieldType.USERNAME), place.apply(match));
            }
            throw Failure.of(
                    "ambiguous",
                    matches.size() + " items match \"" + Names.oneLine(wanted)
                            + "\". Give an id, --username or --vault:\n"
                            + table.toString().stripTrailing());
        }
        return matches.get(0);
    }

    boolean matchesAny(List<Item> items) {
        return !matches(items, item -> item).isEmpty();
    }

    /** The strictest rule that matches anything decides. */
    private <T> List<T> matches(List<T> all, Function<T, Item> itemOf) {
        String canonical = Names.canonical(wanted);
        List<T> candidates = all.stream()
                .filter(one -> username == null
                        || ItemView.value(itemOf.apply(one), FieldType.USERNAME).equals(username))
                .toList();
        return Stream.<Predicate<Item>>of(
                        item -> item.id().value().equals(wanted),
                        item -> item.name().equals(wanted),
                        item -> Names.canonical(item.name()).equals(canonical),
                        item -> wanted.length() >= MIN_PREFIX
                                && item.id().value().startsWith(wanted))
                .map(rule -> candidates.stream()
                        .filter(one -> rule.test(itemOf.apply(one)))
                        .toList())
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    private Failure notFound() {
        String narrowed = username == null ? "" : " with that username";
        return Failure.of(
                "not_found",
                "There is no item \"" + Names.oneLine(wanted) + "\"" + narrowed + ". `hasp item list` shows them all.");
    }
}
