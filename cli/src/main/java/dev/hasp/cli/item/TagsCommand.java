package dev.hasp.cli.item;

import dev.hasp.cli.context.CommandAction;
import dev.hasp.cli.context.CommandContext;
import dev.hasp.cli.shell.TextTable;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code hasp item tags}. */
@Command(name = "tags", description = "List the tags in use, and how many items have each.")
final class TagsCommand implements CommandAction {
    @Mixin
    VaultOption vaultOption;

    @Override
    public void run(CommandContext context) {
        Map<String, Integer> counts = new TreeMap<>(String.CASE_INSENSITIVE_ORDER.thenComparing(String::compareTo));
        vaultOption.openAll(context).items().stream()
                .flatMap(found -> found.item().tags().stream().distinct())
                .forEach(tag -> counts.merge(tag, 1, Integer::sum));
        List<Tag> tags = counts.entrySet().stream()
                .map(count -> new Tag(count.getKey(), count.getValue()))
                .toList();
        TextTable table = new TextTable().row("TAG", "ITEMS");
        tags.forEach(tag -> table.row(tag.name(), String.valueOf(tag.items())));
        if (tags.isEmpty()) {
            context.output().done(new Listing(tags), "No tags.");
        } else {
            context.output().result(new Listing(tags), table.toString());
        }
    }

    record Tag(String name, int items) {}

    record Listing(List<Tag> tags) {}
}
