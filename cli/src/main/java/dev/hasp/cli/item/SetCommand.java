package dev.hasp.cli.item;

import dev.hasp.cli.context.Action;
import dev.hasp.cli.context.Context;
import dev.hasp.cli.shell.Failure;
import dev.hasp.cli.shell.Shell;
import dev.hasp.client.Vault;
import dev.hasp.client.item.Field;
import dev.hasp.client.item.FieldType;
import dev.hasp.client.item.Item;
import dev.hasp.client.item.ItemDraft;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code hasp item set}. */
@Command(name = "set", description = "Store stdin in a field, byte for byte.", footer = """

                A final newline is kept, so use printf rather than echo.

                Examples:
                  printf %%s "$TOKEN" | hasp item set GitHub --field token
                  hasp item set "Deploy key" --field key --type note --create < key.pem""")
final class SetCommand implements Action {
    @Mixin
    ItemSelector selector;

    @Mixin
    VaultOption vaultOption;

    @Option(names = "--field", paramLabel = "F", description = "The field's name or type (default: password).")
    String wanted = "Password";

    @Option(names = "--type", paramLabel = "T", description = "Its type (default: as it is; password if new).")
    @Nullable
    String typeName;

    @Option(names = "--create", description = "Add the item if there is none.")
    boolean create;

    @Option(names = "--allow-empty", description = "Store an empty value too.")
    boolean allowEmpty;

    @Override
    public void run(Context context) {
        if (selector.wanted.isBlank() || wanted.isBlank() || wanted.contains("=")) {
            throw Failure.usage("Name the item and the field. The value comes from stdin.");
        }
        Optional<FieldType> type = Optional.ofNullable(typeName).map(SetCommand::type);
        Shell shell = context.shell();
        String value = shell.terminal().isStdin() ? shell.terminal().askHidden(wanted + ": ") : shell.readAllOfStdin();
        if (value.isEmpty() && !allowEmpty) {
            throw Failure.of(
                    "bad_input", "The value is empty, so nothing was saved. If that is meant, add --allow-empty.");
        }
        Shelf shelf = vaultOption.openAll(context);
        if (create
                && !selector.matchesAny(
                        shelf.items().stream().map(Shelf.Found::item).toList())) {
            add(context, shelf, draft -> set(draft, type, value));
            return;
        }
        Shelf.Found found = shelf.select(selector);
        Item after = VaultOption.write(
                context, () -> found.vault().edit(found.item().id(), draft -> set(draft, type, value)));
        context.output()
                .done(
                        ItemView.Summary.of(after, found.vault()),
                        after.equals(found.item()) ? "Nothing changed." : "Saved " + after.name() + ".");
    }

    private void add(Context context, Shelf shelf, UnaryOperator<ItemDraft> setField) {
        if (shelf.leftOut() > 0) {
            throw Failure.of("not_found", "The item may be in a vault that could not be opened. Give --vault.");
        }
        // That is the vault that was named, or else the private one.
        Vault vault = shelf.vaults().get(0);
        ItemDraft blank = selector.username == null
                ? ItemDraft.of(selector.wanted)
                : ItemDraft.of(selector.wanted, Field.username(selector.username));
        Item added = VaultOption.write(context, () -> vault.add(setField.apply(blank)));
        context.output().done(ItemView.Summary.of(added, vault), "Added " + added.name() + ".");
    }

    /** A field of this very name comes first, as it does for a reference. */
    private ItemDraft set(ItemDraft draft, Optional<FieldType> type, String value) {
        List<Field> fields = new ArrayList<>(draft.fields());
        Field old = fields.stream()
                .filter(field -> field.name().equals(wanted))
                .findFirst()
                .or(() -> draft.field(wanted))
                .orElse(null);
        if (old == null) {
            fields.add(new Field(wanted, type.or(() -> FieldType.known(wanted)).orElse(FieldType.PASSWORD), value));
        } else {
            fields.set(fields.indexOf(old), new Field(old.name(), type.orElse(old.type()), value, old.extras()));
        }
        return draft.withFields(fields);
    }

    private static FieldType type(String name) {
        return FieldType.known(name).orElseThrow(() -> Failure.usage("--type must be one of " + FieldType.KNOWN + "."));
    }
}
