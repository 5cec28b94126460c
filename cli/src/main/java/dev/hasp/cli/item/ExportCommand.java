package dev.hasp.cli.item;

import dev.hasp.cli.context.Action;
import dev.hasp.cli.context.Context;
import dev.hasp.cli.shell.Failure;
import dev.hasp.client.exporter.ExportedVault;
import dev.hasp.client.exporter.JsonExporter;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code hasp export}. */
@Command(name = "export", description = "Print every item, not encrypted.", footer = """

                Example:
                  (umask 077; hasp export --format json > vault.json)""")
public final class ExportCommand implements Action {
    @Option(names = "--format", paramLabel = "json", description = "The format (default: json).")
    String format = "json";

    @Mixin
    VaultOption vaultOption;

    @Override
    public void run(Context context) {
        if (!format.equals("json")) {
            throw Failure.usage("--format must be json.");
        }
        Shelf shelf = vaultOption.openAll(context);
        List<ExportedVault> vaults = shelf.vaults().stream()
                .map(vault -> new ExportedVault(vault.name(), vault.items()))
                .toList();
        context.output().write(out -> JsonExporter.write(vaults, out));
        if (shelf.leftOut() > 0) {
            context.output().finish();
            throw Failure.of(
                    "partial_export",
                    "The export is not complete: " + shelf.leftOut() + " of your vaults could not be opened.");
        }
    }
}
