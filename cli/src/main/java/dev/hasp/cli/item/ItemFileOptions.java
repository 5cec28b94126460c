package dev.hasp.cli.item;

import dev.hasp.cli.context.CommandContext;
import dev.hasp.cli.program.LeftoverReferences;
import dev.hasp.cli.shell.CommandFailure;
import dev.hasp.cli.shell.TextInput;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options by which {@code add} and {@code edit} take many fields from one file. */
final class ItemFileOptions {
    @Option(
            names = "--from-json",
            paramLabel = "FILE",
            description = "Take the name, fields and tags from JSON as `item get --json` prints it. - is stdin.")
    @Nullable
    Path json;

    @Option(
            names = "--from-env",
            paramLabel = "FILE",
            description = "Set a hidden field for each NAME=VALUE line. - is stdin.")
    @Nullable
    Path env;

    boolean isGiven() {
        return json != null || env != null;
    }

    /** @param readsValues whether other options ask for values too */
    ItemFile read(CommandContext context, boolean readsValues) {
        if (json != null && env != null) {
            throw CommandFailure.usage("Give --from-json or --from-env, not both.");
        }
        Path path = json == null ? env : json;
        if (path == null) {
            return ItemFile.NONE;
        }
        if (readsValues && TextInput.isStdin(path)) {
            throw CommandFailure.usage("Stdin cannot give both the file and another value. Put that in the file.");
        }
        TextInput file = TextInput.read(context.shell(), path);
        if (json != null) {
            return JsonItemFile.parse(file.name(), file.text());
        }
        EnvItemFile given = EnvItemFile.parse(file.name(), file.text());
        given.variables().forEach((name, value) -> LeftoverReferences.warnOfVariable(context.output(), name, value));
        return given;
    }
}
