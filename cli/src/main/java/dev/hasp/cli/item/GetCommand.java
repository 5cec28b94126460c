package dev.hasp.cli.item;

import dev.hasp.api.resource.Names;
import dev.hasp.cli.context.CommandAction;
import dev.hasp.cli.context.CommandContext;
import dev.hasp.cli.shell.CommandFailure;
import dev.hasp.cli.shell.TextTable;
import dev.hasp.client.Vault;
import dev.hasp.client.item.Field;
import dev.hasp.client.item.FieldQuery;
import dev.hasp.client.item.Item;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code hasp item get}. */
@Command(name = "get", description = "Show an item. On a terminal, its secrets only if you ask.", footer = """

                Examples:
                  hasp item get example.com --reveal
                  hasp item get example.com --username ada --field password""")
final class GetCommand implements CommandAction {
    @Mixin
    ItemSelector selector;

    @Mixin
    VaultOption vaultOption;

    @Option(
            names = "--field",
            paramLabel = "F",
            description = "Print just the value of the field with this name or type, and a newline. May be repeated.")
    List<String> wanted = new ArrayList<>();

    @Option(names = "--no-newline", description = "With --field, leave the last newline out.")
    boolean noNewline;

    @Mixin
    RevealOption reveal;

    @Override
    public void run(CommandContext context) {
        SearchedVaults.Found found = vaultOption.openAll(context).select(selector);
        Vault vault = found.vault();
        Item item = found.item();
        if (wanted.isEmpty()) {
            ItemView.Current view = ItemView.Current.of(item, vault, reveal.conceals(context));
            TextTable table = ItemView.describe(new TextTable(), view.name(), view.fields(), view.tags());
            view.attachments().forEach(attached -> table.row("Attachment", attached.describe()));
            table.row("Id", item.id().value()).row("Updated", TextTable.time(item.updated()));
            context.output().result(view, table.toString());
        } else {
            List<ItemView.Value> values = wanted.stream()
                    .map(name -> ItemView.Value.of(require(item.fields(), FieldQuery.toRead(name)), false))
                    .toList();
            String lines = values.stream()
                    .map(ItemView.Value::value)
                    .collect(Collectors.joining("\n", "", noNewline ? "" : "\n"));
            context.output().result(values.size() == 1 ? values.get(0) : new Values(values), lines);
        }
    }

    static Field require(List<Field> fields, FieldQuery query) {
        return query.find(fields).orElseThrow(() -> {
            String names = fields.stream().map(Field::name).collect(Collectors.joining(", "));
            return CommandFailure.of(
                    "not_found",
                    Names.oneLine("The item has no field \"" + query.wanted() + "\". It has: "
                            + (names.isEmpty() ? "none" : names) + "."));
        });
    }

    record Values(List<ItemView.Value> fields) {}
}
