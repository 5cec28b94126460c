package dev.hasp.cli.item;

import dev.hasp.cli.context.CommandAction;
import dev.hasp.cli.context.CommandContext;
import dev.hasp.cli.shell.TextTable;
import dev.hasp.client.item.FieldType;
import dev.hasp.client.item.Item;
import dev.hasp.client.item.ItemCollection;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code hasp item list}. */
@Command(name = "list", description = "List items by name, without their secrets.")
final class ListCommand implements CommandAction {
    @Mixin
    VaultOption vaultOption;

    @Option(
            names = "--tag",
            paramLabel = "TAG",
            description = "Only items with this tag. If repeated, with all of them.")
    List<String> tags = new ArrayList<>();

    @Override
    public void run(CommandContext context) {
        show(
                context,
                vaultOption,
                vault -> vault.items().stream()
                        .filter(item -> item.tags().containsAll(tags))
                        .toList());
    }

    static void show(CommandContext context, VaultOption vaultOption, Function<ItemCollection, List<Item>> wanted) {
        List<SearchedVaults.Found> items = vaultOption.openAll(context).items(wanted).stream()
                .sorted(Comparator.comparing(found -> found.item().name(), String.CASE_INSENSITIVE_ORDER))
                .toList();
        TextTable table = new TextTable().row("ID", "NAME", "USERNAME", "VAULT", "TAGS");
        items.forEach(found -> table.row(
                ItemView.shortId(found.item()),
                found.item().name(),
                ItemView.value(found.item(), FieldType.USERNAME),
                found.place(),
                String.join(", ", found.item().tags())));
        var listing = new Listing(items.stream().map(ItemView.Summary::of).toList());
        if (items.isEmpty()) {
            context.output().done(listing, "No items.");
        } else {
            context.output().result(listing, table.toString());
        }
    }

    record Listing(List<ItemView.Summary> items) {}
}
