package dev.hasp.cli.item;

import dev.hasp.api.resource.Names;
import dev.hasp.cli.context.CommandAction;
import dev.hasp.cli.context.CommandContext;
import dev.hasp.cli.shell.CommandFailure;
import dev.hasp.client.PutResult;
import dev.hasp.client.UnlockedAccount;
import dev.hasp.client.Vault;
import dev.hasp.client.item.Field;
import dev.hasp.client.item.FieldType;
import dev.hasp.client.item.Item;
import dev.hasp.client.item.ItemDraft;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code hasp item set}. */
@Command(name = "set", description = "Store stdin, or a generated value, in a field.", footer = """

                A single line loses its newline. Several lines are kept as they are.

                Examples:
                  printf %%s "$TOKEN" | hasp item set GitHub --field token
                  hasp item set "Deploy key" --field key --type note --create < key.pem
                  hasp item set app --field SESSION_KEY --generate --length 64""")
final class SetCommand implements CommandAction {
    @Mixin
    ItemSelector selector;

    @Mixin
    VaultOption vaultOption;

    @Option(names = "--field", paramLabel = "F", description = "The field's name (default: Password).")
    String wanted = "Password";

    @Option(names = "--type", paramLabel = "T", description = "Its type (default: as it is; password if new).")
    @Nullable
    String typeName;

    @Option(names = "--create", description = "Add the item if there is none. For a shared vault, give --vault.")
    boolean create;

    @Option(names = "--allow-empty", description = "Store an empty value too.")
    boolean allowEmpty;

    @Mixin
    ValueInput input;

    @Option(names = "--generate", description = "Make the value up.")
    boolean generate;

    @Mixin
    GeneratorOptions generator;

    @Mixin
    DuplicateOption duplicates;

    @Override
    public void run(CommandContext context) {
        if (selector.wanted.isBlank() || wanted.isBlank() || wanted.contains("=")) {
            throw CommandFailure.usage("Name the item and the field. The value comes from stdin.");
        }
        Optional<FieldType> type = Optional.ofNullable(typeName).map(SetCommand::type);
        generator.check(context.shell(), generate);
        if (generate) {
            GeneratorOptions.checkFits(new Field(wanted, type.orElse(FieldType.UNSPECIFIED), ""));
        }
        String value = generate ? generator.generate(context.shell()) : input.read(context.shell(), wanted + ": ");
        if (value.isEmpty() && !allowEmpty) {
            throw CommandFailure.of(
                    "bad_input", "The value is empty, so nothing was saved. If that is meant, add --allow-empty.");
        }
        UnaryOperator<ItemDraft> set = draft -> type.map(given -> draft.withField(new Field(wanted, given, value)))
                .orElseGet(() -> draft.withValue(wanted, value));
        UnlockedAccount account = context.login().open();
        SearchedVaults searched = vaultOption.openAll(context, account);
        if (create) {
            put(context, searched, vaultToPutIn(searched, account), set);
            return;
        }
        SearchedVaults.Found found = searched.select(selector);
        Item after = VaultOption.write(
                context, () -> duplicates.guard(found.vault()).edit(found.item().id(), set));
        WriteReport.saved(context, found.item(), found.with(after));
    }

    private void put(CommandContext context, SearchedVaults searched, Vault vault, UnaryOperator<ItemDraft> set) {
        List<Item> before = vault.items();
        PutResult result =
                VaultOption.write(context, () -> duplicates.guard(vault).put(selector.query(), set));
        var stored = new SearchedVaults.Found(result.item(), vault, searched.refOf(vault));
        if (result.created()) {
            WriteReport.added(context, stored);
        } else {
            WriteReport.saved(context, selector.query().find(before).orElse(null), stored);
        }
    }

    /** Someone who means to store a secret of their own must not hand it to a team, in place of the team's. */
    private Vault vaultToPutIn(SearchedVaults searched, UnlockedAccount account) {
        if (selector.matchesAny(
                searched.items().stream().map(SearchedVaults.Found::item).toList())) {
            SearchedVaults.Found found = searched.select(selector);
            if (vaultOption.wanted == null
                    && !account.isMachine()
                    && found.ref().org() != null) {
                throw CommandFailure.of(
                        "vault_needed",
                        Names.oneLine(found.item().name() + " is in the shared vault " + found.place()
                                + ", so nothing was saved. Give --vault \"" + found.place()
                                + "\" to change it there, or --vault \"" + UnlockedAccount.PRIVATE_VAULT_NAME
                                + "\" for an item of your own."));
            }
            return found.vault();
        }
        if (searched.leftOut() > 0) {
            throw CommandFailure.of("not_found", "The item may be in a vault that could not be opened. Give --vault.");
        }
        if (account.isMachine() && searched.vaults().size() != 1) {
            throw CommandFailure.of(
                    "vault_needed", "A machine has no private vault. Give --vault, to say where the item goes.");
        }
        // That is the vault that was named, the private one, or a machine's only one.
        return searched.vaults().get(0);
    }

    private static FieldType type(String name) {
        return FieldType.known(name)
                .orElseThrow(() -> CommandFailure.usage("--type must be one of " + FieldType.KNOWN + "."));
    }
}
