package dev.hasp.cli.item;

import dev.hasp.cli.context.Action;
import dev.hasp.cli.context.Context;
import dev.hasp.cli.shell.Failure;
import dev.hasp.client.Vault;
import dev.hasp.client.item.Item;
import dev.hasp.client.item.ItemDraft;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code hasp item edit}. */
@Command(name = "edit", description = "Change an item. Its former state stays in its history.", footer = """

                Examples:
                  hasp item edit example.com --generate
                  hasp item edit example.com --password --set-username ada
                  hasp item edit example.com --totp < secret.txt""")
final class EditCommand implements Action {
    @Mixin
    ItemSelector selector;

    @Mixin
    VaultOption vaultOption;

    @Option(names = "--name", paramLabel = "NAME", description = "Rename the item.")
    @Nullable
    String name;

    @Option(names = "--set-username", paramLabel = "U", description = "Change the username.")
    @Nullable
    String username;

    @Option(names = "--password", arity = "0", description = "Read a new password from a prompt or stdin.")
    boolean password;

    @Mixin
    FieldOptions fields;

    @Option(names = "--remove-field", paramLabel = "F", description = "Remove a field. May be repeated.")
    List<String> removedFields = new ArrayList<>();

    @Option(names = "--remove-tag", paramLabel = "TAG", description = "Remove a tag. May be repeated.")
    List<String> removedTags = new ArrayList<>();

    @Override
    public void run(Context context) {
        boolean removes = !removedFields.isEmpty() || !removedTags.isEmpty();
        if (name == null && username == null && !password && fields.isEmpty() && !removes) {
            throw Failure.usage("Say what to change, as with --password, --generate or --set-username"
                    + " (--username only picks the item). See `hasp item edit --help`.");
        }
        if (name != null && name.isBlank()) {
            throw Failure.usage("An item needs a name.");
        }
        fields.check(context.shell(), password);
        Shelf.Found found = vaultOption.openAll(context).select(selector);
        Vault vault = found.vault();
        Item before = found.item();
        UnaryOperator<ItemDraft> setFields = fields.read(context.shell(), username, password);
        Item after = VaultOption.write(context, () -> vault.edit(before.id(), draft -> setFields.apply(trim(draft))));
        context.output()
                .done(
                        ItemView.Summary.of(after, vault),
                        after.equals(before) ? "Nothing changed." : "Saved " + after.name() + ".");
    }

    private ItemDraft trim(ItemDraft draft) {
        ItemDraft changed = name == null ? draft : draft.withName(name);
        for (String field : removedFields) {
            GetCommand.require(changed, field);
            changed = changed.withoutField(field);
        }
        for (String tag : removedTags) {
            changed = changed.withoutTag(tag);
        }
        return changed;
    }
}
