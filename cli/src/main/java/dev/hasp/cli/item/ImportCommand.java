package dev.hasp.cli.item;

import dev.hasp.api.resource.Names;
import dev.hasp.cli.context.Action;
import dev.hasp.cli.context.Context;
import dev.hasp.cli.shell.Failure;
import dev.hasp.client.ImportResult;
import dev.hasp.client.Vault;
import dev.hasp.client.importer.ImportedFile;
import dev.hasp.client.importer.Importer;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code hasp import}. */
@Command(name = "import", description = "Import another password manager's CSV export, all or nothing.", footer = """

                The format is detected: Bitwarden, Chrome, Firefox, KeePassX, LastPass or
                1Password. Importing a file twice adds nothing.

                Example:
                  hasp import bitwarden.csv""")
public final class ImportCommand implements Action {
    @Parameters(paramLabel = "FILE", description = "The export.")
    Path file;

    @Mixin
    VaultOption vaultOption;

    @Override
    public void run(Context context) {
        ImportedFile read;
        try {
            read = Importer.read(file);
        } catch (IOException e) {
            throw Failure.io("Cannot read " + file, e);
        }
        Vault vault = vaultOption.open(context);
        ImportResult result = vault.importItems(read.drafts());
        String charset = read.charset().name();
        if (!charset.startsWith("UTF-")) {
            context.output()
                    .note("The file is not Unicode, so it was read as " + charset
                            + ". That is a guess: check any text with accents.");
        }
        int total = read.drafts().size();
        context.output()
                .result(
                        new Result(read.format(), charset, vault.name(), total, result.added(), result.skipped()),
                        "Read " + total + " entries (" + read.format() + "): " + result.added() + " added, "
                                + result.skipped() + " already in " + Names.oneLine(vault.name()) + ".\n");
    }

    record Result(String format, String charset, String vault, int read, int added, int skipped) {}
}
