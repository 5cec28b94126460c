package dev.hasp.cli.item;

import static java.util.Objects.requireNonNull;

import dev.hasp.api.resource.Names;
import dev.hasp.cli.context.Action;
import dev.hasp.cli.context.Context;
import dev.hasp.cli.shell.Failure;
import dev.hasp.cli.shell.Output;
import dev.hasp.client.item.Attachment;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code hasp attachment get}. The attachment's own name is another writer's text, so it never becomes a path. */
@Command(name = "get", description = "Decrypt an attachment, to stdout or to a new file.")
final class DownloadCommand implements Action {
    @Mixin
    AttachmentSelector selector;

    @Mixin
    VaultOption vaultOption;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "PATH",
            description = "Create this file, which only you can read, in place of writing to stdout.")
    @Nullable
    Path output;

    @Override
    public void run(Context context) {
        if (output == null && context.output().isJson()) {
            throw Failure.usage("With --json, give --output: stdout cannot hold both.");
        }
        if (output != null && Files.exists(output, LinkOption.NOFOLLOW_LINKS)) {
            throw Failure.of("io", Names.oneLine(output + " exists already. Remove it, or give another --output."));
        }
        Shelf.Found found = vaultOption.openAll(context).select(selector.item);
        Attachment attachment = selector.select(found.item());
        if (output == null) {
            context.output().write(stdout -> found.vault().download(attachment, stdout));
        } else {
            save(output, target -> found.vault().download(attachment, target));
            context.output().done(ItemView.Attached.of(attachment), "Saved " + output + ".");
        }
    }

    /** The file appears whole or not at all. */
    private static void save(Path file, Output.Content content) {
        try {
            Path draft =
                    Files.createTempFile(requireNonNull(file.toAbsolutePath().getParent()), ".hasp-", ".tmp");
            // Also on Ctrl-C, which would otherwise leave plaintext under a hidden name.
            draft.toFile().deleteOnExit();
            try (OutputStream target = Files.newOutputStream(draft)) {
                content.writeTo(target);
            }
            Files.move(draft, file);
        } catch (IOException e) {
            throw Failure.io("Cannot write " + Names.oneLine(file.toString()), e);
        }
    }
}
