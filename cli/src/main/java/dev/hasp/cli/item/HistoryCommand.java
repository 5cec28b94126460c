package dev.hasp.cli.item;

import dev.hasp.cli.context.Action;
import dev.hasp.cli.context.Context;
import dev.hasp.cli.shell.Table;
import dev.hasp.client.Vault;
import dev.hasp.client.item.HistoryEntry;
import dev.hasp.client.item.Item;
import java.util.List;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code hasp item history}. */
@Command(name = "history", description = "Show an item's former states, newest first, secrets included.")
final class HistoryCommand implements Action {
    @Mixin
    ItemSelector selector;

    @Mixin
    VaultOption vaultOption;

    @Override
    public void run(Context context) {
        Shelf.Found found = vaultOption.openAll(context).select(selector);
        Vault vault = found.vault();
        Item item = found.item();
        var result = new Result(item.history().stream()
                .map(entry -> ItemView.Full.of(item.id(), entry.toDraft(), entry.updated(), vault))
                .toList());
        if (item.history().isEmpty()) {
            context.output().done(result, "The item has never been edited.");
        } else {
            context.output()
                    .result(
                            result,
                            item.history().stream()
                                    .map(HistoryCommand::describe)
                                    .collect(Collectors.joining("\n")));
        }
    }

    private static String describe(HistoryEntry entry) {
        Table table =
                new Table().row("Written", Table.time(entry.updated())).row("Replaced", Table.time(entry.created()));
        return ItemView.describe(table, entry.toDraft()).toString();
    }

    record Result(List<ItemView.Full> history) {}
}
