package dev.hasp.cli.item;

import dev.hasp.cli.context.CommandAction;
import dev.hasp.cli.context.CommandContext;
import dev.hasp.cli.shell.CommandFailure;
import dev.hasp.client.Vault;
import dev.hasp.client.item.FieldQuery;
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
                  hasp item edit example.com --totp < secret.txt
                  hasp item edit app --rename-field token api_key --generate-field SESSION_KEY""")
final class EditCommand implements CommandAction {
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

    @Option(names = "--remove-field", paramLabel = "F", description = "Remove the field of this name. May be repeated.")
    List<String> removedFields = new ArrayList<>();

    @Option(
            names = "--rename-field",
            arity = "2",
            paramLabel = "F NEW",
            hideParamSyntax = true,
            description = "Give a field another name. May be repeated.")
    List<String> renamedFields = new ArrayList<>();

    @Option(names = "--remove-tag", paramLabel = "TAG", description = "Remove a tag. May be repeated.")
    List<String> removedTags = new ArrayList<>();

    @Option(names = "--number-fields", description = "Rename fields that share a name, as in URL 1 and URL 2.")
    boolean numberFields;

    @Mixin
    DuplicateOption duplicates;

    @Override
    public void run(CommandContext context) {
        boolean removes = !removedFields.isEmpty() || !removedTags.isEmpty();
        boolean renames = numberFields || !renamedFields.isEmpty();
        if (name == null && username == null && !password && fields.isEmpty() && !removes && !renames) {
            throw CommandFailure.usage("Say what to change, as with --password, --generate or --set-username"
                    + " (--username only picks the item). See `hasp item edit --help`.");
        }
        if (name != null && name.isBlank()) {
            throw CommandFailure.usage("An item needs a name.");
        }
        if (renamedFields.stream().anyMatch(String::isBlank)) {
            throw CommandFailure.usage("A field needs a name.");
        }
        ItemFile given = fields.prepare(context, password);
        SearchedVaults.Found found = vaultOption.openAll(context).select(selector);
        Vault vault = duplicates.guard(found.vault());
        Item before = found.item();
        ItemFile file = given.forEditOf(before);
        UnaryOperator<ItemDraft> setFields = fields.read(context.shell(), username, password);
        Item after = VaultOption.write(
                context, () -> vault.edit(before.id(), draft -> setFields.apply(trim(file.applyTo(draft)))));
        WriteReport.saved(context, before, found.with(after));
    }

    private ItemDraft trim(ItemDraft draft) {
        ItemDraft changed = name == null ? draft : draft.withName(name);
        if (numberFields) {
            changed = changed.withFields(FieldNames.numbered(changed.fields()));
        }
        for (String field : removedFields) {
            GetCommand.require(changed.fields(), FieldQuery.toWrite(field));
            changed = changed.withoutField(field);
        }
        for (int i = 0; i < renamedFields.size(); i += 2) {
            changed = changed.withFields(
                    FieldNames.renamed(changed.fields(), renamedFields.get(i), renamedFields.get(i + 1)));
        }
        for (String tag : removedTags) {
            changed = changed.withoutTag(tag);
        }
        return changed;
    }
}
