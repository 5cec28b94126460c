package dev.hasp.cli.item;

import dev.hasp.cli.context.Action;
import dev.hasp.cli.context.Context;
import dev.hasp.cli.shell.Table;
import dev.hasp.client.Vault;
import dev.hasp.client.item.FieldType;
import dev.hasp.client.item.Item;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code hasp item list}. */
@Command(name = "list", description = "List items by name, without their secrets.")
final class ListCommand implements Action {
    @Mixin
    VaultOption vaultOption;

    @Option(names = "--tag", paramLabel = "TAG", description = "Only items with this tag.")
    @Nullable
    String tag;

    @Override
    public void run(Context context) {
        Vault vault = vaultOption.open(context);
        List<Item> items = vault.items().stream()
                .filter(item -> tag == null || item.tags().contains(tag))
                .sorted(Comparator.comparing(Item::name, String.CASE_INSENSITIVE_ORDER))
                .toList();
        Table table = new Table().row("ID", "NAME", "USERNAME", "TAGS");
        items.forEach(item -> table.row(
                ItemView.shortId(item),
                item.name(),
                ItemView.value(item, FieldType.USERNAME),
                String.join(", ", item.tags())));
        var listing = new Listing(
                items.stream().map(item -> ItemView.Summary.of(item, vault)).toList());
        if (items.isEmpty()) {
            context.output().done(listing, "No items.");
        } else {
            context.output().result(listing, table.toString());
        }
    }

    record Listing(List<ItemView.Summary> items) {}
}
