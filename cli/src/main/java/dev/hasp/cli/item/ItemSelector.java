package dev.hasp.cli.item;

import dev.hasp.api.resource.Names;
import dev.hasp.cli.shell.Failure;
import dev.hasp.cli.shell.Table;
import dev.hasp.client.item.FieldType;
import dev.hasp.client.item.Item;
import java.util.List;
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

    /** The strictest rule that matches anything decides. */
    Item select(List<Item> items) {
        String canonical = Names.canonical(wanted);
        List<Item> candidates = items.stream()
                .filter(item -> username == null
                        || ItemView.value(item, FieldType.USERNAME).equals(username))
                .toList();
        List<Item> matches = Stream.<Predicate<Item>>of(
                        item -> item.id().value().equals(wanted),
                        item -> item.name().equals(wanted),
                        item -> Names.canonical(item.name()).equals(canonical),
                        item -> wanted.length() >= MIN_PREFIX
                                && item.id().value().startsWith(wanted))
                .map(rule -> candidates.stream().filter(rule).toList())
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElseThrow(this::notFound);
        if (matches.size() > 1) {
            var table = new Table();
            matches.forEach(item -> table.row("", item.id().value(), ItemView.value(item, FieldType.USERNAME)));
            throw Failure.of(
                    "ambiguous",
                    matches.size() + " items match \"" + Names.oneLine(wanted) + "\". Give an id, or --username:\n"
                            + table.toString().stripTrailing());
        }
        return matches.get(0);
    }

    private Failure notFound() {
        String narrowed = username == null ? "" : " with that username";
        return Failure.of(
                "not_found",
                "There is no item \"" + Names.oneLine(wanted) + "\"" + narrowed + ". `hasp item list` shows them all.");
    }
}
