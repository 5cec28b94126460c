package dev.hasp.cli.item;

import dev.hasp.cli.context.CommandAction;
import dev.hasp.cli.context.CommandContext;
import dev.hasp.cli.shell.CommandFailure;
import dev.hasp.cli.vault.VaultRef;
import dev.hasp.client.UnlockedAccount;
import dev.hasp.client.Vault;
import dev.hasp.client.item.Item;
import dev.hasp.client.item.ItemDraft;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code hasp item add}. */
@Command(name = "add", description = "Add an item. Its secrets are read from a prompt, stdin or a file.", footer = """

                Examples:
                  hasp item add example.com --username ada --url https://example.com
                  hasp item add example.com --generate --tag Work
                  hasp item add "Deploy key" --no-password --notes < key.pem
                  hasp item add app --from-env .env --generate-field SESSION_KEY
                  hasp item get db --json | hasp item add "staging db" --from-json -""")
final class AddCommand implements CommandAction {
    @Parameters(paramLabel = "NAME", arity = "0..1", description = "The item's name, unless --from-json gives it.")
    @Nullable
    String name;

    @Mixin
    VaultOption vaultOption;

    @Option(names = "--username", paramLabel = "U", description = "The username.")
    @Nullable
    String username;

    @Option(names = "--no-password", description = "Leave the password out.")
    boolean noPassword;

    @Mixin
    FieldOptions fields;

    @Mixin
    DuplicateOption duplicates;

    @Override
    public void run(CommandContext context) {
        if (noPassword && fields.generate) {
            throw CommandFailure.usage("Give --no-password or --generate, not both.");
        }
        boolean readPassword = !noPassword && !fields.generate && !fields.file.isGiven();
        ItemFile file = fields.prepare(context, readPassword);
        file.checkForNewItem();
        ItemDraft fromFile = file.applyTo(ItemDraft.of(""));
        ItemDraft named = name == null ? fromFile : fromFile.withName(name);
        if (named.name().isBlank()) {
            throw CommandFailure.usage("An item needs a name. See `hasp item add --help`.");
        }
        UnlockedAccount account = context.login().open();
        VaultRef target = vaultOption.target(context, account);
        Vault vault = target.open(account);
        ItemDraft draft = fields.read(context.shell(), username, readPassword).apply(named);
        Item item = VaultOption.write(context, () -> duplicates.guard(vault).add(draft));
        WriteReport.added(context, new SearchedVaults.Found(item, vault, target));
        if (file instanceof JsonItemFile json && json.listsAttachments()) {
            context.output()
                    .note("It has no attachments, since JSON only lists them. `hasp item copy` takes them along.");
        }
    }
}
