package dev.hasp.cli.item;

import static java.util.Objects.requireNonNullElse;

import dev.hasp.cli.context.CommandAction;
import dev.hasp.cli.context.CommandContext;
import dev.hasp.cli.org.OrgOption;
import dev.hasp.cli.shell.CommandFailure;
import dev.hasp.cli.shell.ProgressReporter;
import dev.hasp.cli.vault.VaultRef;
import dev.hasp.client.UnlockedAccount;
import dev.hasp.client.Vault;
import dev.hasp.client.item.Item;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code hasp item copy}. */
@Command(
        name = "copy",
        aliases = "cp",
        description = "Copy an item with its attachments, and without its history.",
        footer = """
                Examples:
                  hasp item copy database --name "staging database"
                  hasp item copy database --vault Acme/Servers --to Acme/Staging""")
final class CopyCommand implements CommandAction {
    @Mixin
    ItemSelector selector;

    @Mixin
    VaultOption vaultOption;

    @Option(names = "--to", paramLabel = "V", description = "The vault for the copy (default: the item's own).")
    @Nullable
    String to;

    @Option(names = "--name", paramLabel = "NAME", description = "The copy's name (default: the item's own).")
    @Nullable
    String name;

    @Mixin
    DuplicateOption duplicates;

    @Override
    public void run(CommandContext context) {
        if (name == null ? to == null && !duplicates.allowed : name.isBlank()) {
            throw CommandFailure.usage("Give the copy a name with --name, or another vault with --to.");
        }
        UnlockedAccount account = context.login().open();
        List<VaultRef> refs = VaultRef.all(account, OrgOption.active(context, account));
        SearchedVaults.Found found =
                SearchedVaults.open(context, account, vaultOption.among(refs)).select(selector);
        VaultRef targetRef = to == null ? found.ref() : VaultRef.chooseToRead(to, refs);
        Vault target = targetRef.equals(found.ref()) ? found.vault() : targetRef.open(account);
        Item original = found.item();
        String copyName = requireNonNullElse(name, original.name());
        Item copy = VaultOption.write(
                context,
                () -> ProgressReporter.during(
                        context.output(),
                        "Copying " + original.name(),
                        () -> found.vault().copy(original.id(), duplicates.guard(target), copyName)));
        WriteReport.added(context, new SearchedVaults.Found(copy, target, targetRef));
    }
}
