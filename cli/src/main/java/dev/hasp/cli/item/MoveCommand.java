package dev.hasp.cli.item;

import dev.hasp.cli.context.CommandAction;
import dev.hasp.cli.context.CommandContext;
import dev.hasp.cli.org.OrgOption;
import dev.hasp.cli.shell.CommandFailure;
import dev.hasp.cli.shell.ProgressReporter;
import dev.hasp.cli.vault.VaultRef;
import dev.hasp.client.UnlockedAccount;
import dev.hasp.client.Vault;
import dev.hasp.client.error.HaspException;
import dev.hasp.client.error.NoAnswerException;
import dev.hasp.client.item.Item;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code hasp item move}. */
@Command(
        name = "move",
        aliases = "mv",
        description = "Move an item, with its attachments, to another vault. Its history stays behind.",
        footer = """

                It is added there before it is removed here. After a failure, run it again.

                Example:
                  hasp item move example.com --to Acme/Servers""")
final class MoveCommand implements CommandAction {
    @Mixin
    ItemSelector selector;

    @Mixin
    VaultOption vaultOption;

    @Option(names = "--to", required = true, paramLabel = "V", description = "The vault to move it to.")
    String to;

    @Option(names = "--with-history", description = "Take its former states along, former passwords included.")
    boolean withHistory;

    @Mixin
    DuplicateOption duplicates;

    @Override
    public void run(CommandContext context) {
        UnlockedAccount account = context.login().open();
        List<VaultRef> refs = VaultRef.all(account, OrgOption.active(context, account));
        VaultRef targetRef = VaultRef.chooseToRead(to, refs);
        Vault target = targetRef.open(account);
        List<VaultRef> sources = vaultOption.among(refs).stream()
                .filter(ref -> !ref.equals(targetRef))
                .toList();
        SearchedVaults searched = SearchedVaults.open(context, account, sources);
        if (!selector.matchesAny(
                searched.items().stream().map(SearchedVaults.Found::item).toList())) {
            Item there = selector.select(target.items());
            context.output()
                    .done(
                            ItemView.Summary.of(new SearchedVaults.Found(there, target, targetRef)),
                            there.name() + " is already in " + targetRef.path() + ".");
            return;
        }
        SearchedVaults.Found found = searched.select(selector);
        if (!move(context, found, duplicates.guard(target))) {
            throw CommandFailure.of(
                    "edited_meanwhile",
                    "Another device has just edited the item, so it is in both vaults. Move it again.");
        }
        context.output()
                .done(
                        ItemView.Summary.of(new SearchedVaults.Found(found.item(), target, targetRef)),
                        "Moved " + found.item().name() + " from " + found.place() + " to " + targetRef.path() + "."
                                + (withHistory || found.item().history().isEmpty()
                                        ? ""
                                        : " Its history did not go along."));
        WriteReport.noteNamesakes(context, found.item(), target);
    }

    private boolean move(CommandContext context, SearchedVaults.Found found, Vault target) {
        try {
            return ProgressReporter.during(
                    context.output(),
                    "Moving " + found.item().name(),
                    () -> withHistory
                            ? found.vault().moveWithHistory(found.item().id(), target)
                            : found.vault().move(found.item().id(), target));
        } catch (HaspException e) {
            if (e instanceof NoAnswerException || target.find(found.item().id()).isPresent()) {
                context.output().note("The item may be in both vaults. The same command finishes the move.");
            }
            throw e;
        }
    }
}
