package dev.hasp.cli.item;

import dev.hasp.cli.context.Action;
import dev.hasp.cli.context.Context;
import dev.hasp.cli.shell.Failure;
import dev.hasp.cli.shell.Output;
import dev.hasp.cli.shell.OutputFile;
import dev.hasp.cli.shell.Progress;
import dev.hasp.client.exporter.CsvExporter;
import dev.hasp.client.exporter.EncryptedExporter;
import dev.hasp.client.exporter.ExportedVault;
import dev.hasp.client.exporter.JsonExporter;
import dev.hasp.client.item.Attachment;
import dev.hasp.client.keys.KeyPolicy;
import dev.hasp.crypto.Password;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code hasp export}. */
@Command(name = "export", description = "Write out every item.", footer = """

                Formats:
                  json          not encrypted
                  encrypted     that JSON under a password, from a prompt or HASP_FILE_PASSWORD
                  csv           for another password manager: every byte is kept
                  spreadsheet   CSV in which no value can act as a formula

                Example:
                  hasp export --format encrypted --attachments --output vault.hasp""")
public final class ExportCommand implements Action {
    private static final List<String> FORMATS = List.of("json", "encrypted", "csv", "spreadsheet");

    /** Encoded twice, this much still leaves room for the items within what an import reads. */
    private static final long MAX_ATTACHMENT_BYTES = 120L << 20;

    @Option(names = "--format", paramLabel = "F", description = "The format (default: json).")
    String format = "json";

    @Mixin
    VaultOption vaultOption;

    @Option(names = "--attachments", description = "Include attachments, up to 120 MiB. Not for CSV.")
    boolean withAttachments;

    @Mixin
    OutputFile target;

    @Override
    public void run(Context context) {
        checkUsage(context);
        Shelf shelf = vaultOption.openAll(context);
        List<Attachment> attachments = shelf.items().stream()
                .flatMap(found -> found.item().attachments().stream())
                .toList();
        if (withAttachments && attachments.stream().mapToLong(Attachment::size).sum() > MAX_ATTACHMENT_BYTES) {
            throw Failure.of(
                    "too_large",
                    "The attachments have more than 120 MiB. Export one --vault at a time, or leave them out and use"
                            + " `hasp attachment get`.");
        }
        List<ExportedVault> vaults = shelf.vaults().stream()
                .map(vault -> new ExportedVault(vault.name(), vault.items(), withAttachments ? vault::download : null))
                .toList();
        Output.Content content = content(context, vaults);
        int count = vaults.stream().mapToInt(vault -> vault.items().size()).sum();
        Progress progress = Progress.start(context.output(), "Exporting " + count + " items");
        try (progress) {
            target.write(context.output(), content);
            context.output().finish();
        }
        if (!withAttachments && !attachments.isEmpty()) {
            context.output()
                    .note("Left out " + attachments.size()
                            + " attachments. --attachments includes them in json and encrypted.");
        }
        if (shelf.leftOut() > 0) {
            throw Failure.of(
                    "partial_export",
                    "The export is not complete: " + shelf.leftOut() + " of your vaults could not be opened.");
        }
        if (target.isGiven()) {
            context.output()
                    .done(
                            new Saved(target.name(), format, count),
                            "Saved " + count + " items in " + target.name() + ".");
        }
    }

    private void checkUsage(Context context) {
        if (!FORMATS.contains(format)) {
            throw Failure.usage("--format must be " + String.join(", ", FORMATS.subList(0, 3)) + " or spreadsheet.");
        }
        boolean isCsv = format.equals("csv") || format.equals("spreadsheet");
        if (isCsv && withAttachments) {
            throw Failure.usage("A CSV cannot hold attachments. Use --format json or encrypted.");
        }
        if (isCsv && context.output().isJson() && !target.isGiven()) {
            throw Failure.usage("With --json, give --output: a CSV is not JSON.");
        }
        target.check();
    }

    private Output.Content content(Context context, List<ExportedVault> vaults) {
        return switch (format) {
            case "encrypted" -> {
                Password password = context.passwords().chooseForFile();
                yield out -> EncryptedExporter.write(
                        vaults,
                        password,
                        KeyPolicy.DEFAULT_ITERATIONS,
                        context.shell().random(),
                        out);
            }
            case "csv" -> {
                context.output()
                        .note("This CSV keeps every byte. To open one in a spreadsheet, use --format spreadsheet.");
                yield out -> CsvExporter.write(vaults, out);
            }
            case "spreadsheet" -> out -> CsvExporter.writeForSpreadsheet(vaults, out);
            default -> out -> JsonExporter.write(vaults, out);
        };
    }

    record Saved(String file, String format, int items) {}
}
