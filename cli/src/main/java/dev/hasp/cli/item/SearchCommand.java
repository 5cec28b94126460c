package dev.hasp.cli.item;

import dev.hasp.cli.context.CommandAction;
import dev.hasp.cli.context.CommandContext;
import dev.hasp.client.item.ItemSearch;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code hasp search}. */
@Command(name = "search", description = "List the items that hold every word, without their secrets.", footer = """

                It looks at names, tags, usernames, URLs, mail addresses and the names of
                fields, in any case and with or without accents.

                Example:
                  hasp search bank ada""")
public final class SearchCommand implements CommandAction {
    @Parameters(paramLabel = "WORD", arity = "1..*", description = "A word, or part of one.")
    List<String> words;

    @Mixin
    VaultOption vaultOption;

    @Option(names = "--notes", description = "Look in notes and text fields too.")
    boolean inNotes;

    @Override
    public void run(CommandContext context) {
        var search = new ItemSearch(String.join(" ", words), inNotes);
        ListCommand.show(context, vaultOption, vault -> vault.matching(search));
    }
}
