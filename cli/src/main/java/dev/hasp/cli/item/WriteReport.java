package dev.hasp.cli.item;

import dev.hasp.cli.context.CommandContext;
import dev.hasp.client.Vault;
import dev.hasp.client.item.Field;
import dev.hasp.client.item.FieldQuery;
import dev.hasp.client.item.FieldType;
import dev.hasp.client.item.Item;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Tells what became of an item, and in which vault. */
final class WriteReport {
    private static final List<String> DEFAULT_NAMES =
            List.of(Field.notes("").name(), Field.totp("").name());

    private WriteReport() {}

    static void added(CommandContext context, SearchedVaults.Found added) {
        Item item = added.item();
        context.output()
                .done(
                        ItemView.Summary.of(added),
                        "Added " + item.name() + " (" + ItemView.shortId(item) + ") to " + added.place() + ".");
        noteNamesakes(context, item, added.vault());
    }

    /** @param before absent if another device has just added the item */
    static void saved(CommandContext context, @Nullable Item before, SearchedVaults.Found after) {
        Item item = after.item();
        String where = item.name() + " in " + after.place();
        context.output()
                .done(
                        ItemView.Summary.of(after),
                        item.equals(before) ? "Nothing changed for " + where + "." : "Saved " + where + ".");
        if (before != null) {
            item.fields().forEach(field -> noteIfBesideOthers(context, before, field));
            if (!before.name().equals(item.name())) {
                noteNamesakes(context, item, after.vault());
            }
        }
    }

    /** Two logins to one site are common, and allowed, but a reference cannot name a username. */
    static void noteNamesakes(CommandContext context, Item item, Vault vault) {
        int namesakes = vault.named(item.name()).size();
        if (namesakes > 1) {
            context.output().note(namesakes + " items now have this name, so a reference to one needs its id.");
        }
    }

    /** Whoever asks for "the password" may have meant a field that has that type under another name. */
    private static void noteIfBesideOthers(CommandContext context, Item before, Field field) {
        boolean isNamedForType = FieldType.known(field.name()).isPresent() || DEFAULT_NAMES.contains(field.name());
        String others = before.fields().stream()
                .filter(old -> old.type().equals(field.type()))
                .map(Field::name)
                .collect(Collectors.joining(", "));
        if (isNamedForType
                && !others.isEmpty()
                && FieldQuery.toWrite(field.name()).matches(before.fields()).isEmpty()) {
            context.output()
                    .note("The field " + field.name() + " is new. To change one of the same type (" + others
                            + "), name it with --field.");
        }
    }
}
