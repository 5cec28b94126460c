package dev.hasp.cli.item;

import dev.hasp.api.resource.Names;
import dev.hasp.cli.context.CommandAction;
import dev.hasp.cli.context.CommandContext;
import dev.hasp.cli.shell.CommandFailure;
import dev.hasp.cli.shell.TextTable;
import dev.hasp.client.item.Field;
import dev.hasp.client.item.FieldQuery;
import dev.hasp.client.item.HistoryEntry;
import dev.hasp.client.item.Item;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code hasp item history}. */
@Command(
        name = "history",
        description = "Show an item's former states, newest first. On a terminal, their secrets only if you ask.")
final class HistoryCommand implements CommandAction {
    @Mixin
    ItemSelector selector;

    @Mixin
    VaultOption vaultOption;

    @Option(
            names = "--field",
            paramLabel = "F",
            description = "Show just this field of each state, with its value. May be repeated.")
    List<String> wanted = new ArrayList<>();

    @Mixin
    RevealOption reveal;

    @Override
    public void run(CommandContext context) {
        SearchedVaults.Found found = vaultOption.openAll(context).select(selector);
        if (found.item().history().isEmpty()) {
            context.output().done(new Result(List.of()), "The item has no former states.");
            return;
        }
        boolean conceal = wanted.isEmpty() && reveal.conceals(context);
        List<ItemView.Former> states = new ArrayList<>();
        List<String> tables = new ArrayList<>();
        for (HistoryEntry entry : found.item().history()) {
            List<Field> shown = wanted.isEmpty()
                    ? entry.fields()
                    : wanted.stream()
                            .flatMap(name -> FieldQuery.toRead(name).find(entry.fields()).stream())
                            .toList();
            List<ItemView.Value> fields = shown.stream()
                    .map(field -> ItemView.Value.of(field, conceal && isSecret(field, found.item())))
                    .toList();
            states.add(ItemView.Former.of(found, entry, fields));
            TextTable times = new TextTable()
                    .row("Written", TextTable.time(entry.updated()))
                    .row("Replaced", TextTable.time(entry.created()));
            tables.add(
                    ItemView.describe(times, entry.name(), fields, entry.tags()).toString());
        }
        for (String name : wanted) {
            if (found.item().history().stream()
                    .allMatch(entry ->
                            FieldQuery.toRead(name).find(entry.fields()).isEmpty())) {
                throw CommandFailure.of("not_found", "No former state has a field \"" + Names.oneLine(name) + "\".");
            }
        }
        context.output().result(new Result(states), String.join("\n", tables));
    }

    /** A field that has been hidden since held a secret before that too. */
    private static boolean isSecret(Field former, Item item) {
        return former.type().isSecret()
                || FieldQuery.toWrite(former.name()).matches(item.fields()).stream()
                        .anyMatch(field -> field.type().isSecret());
    }

    record Result(List<ItemView.Former> history) {}
}
