package dev.hasp.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/**
 * The commands that the launcher hands to the server's programs, for completion. The command's archive has none of their
 * classes, so it carries an outline, which {@code ServerCommandsTest} holds to their definitions.
 */
final class ServerCommands {
    private ServerCommands() {}

    /** A line is a command's words, then its options and {@code PATH} if it takes a file. An option may end in = or =PATH. */
    static void addTo(CommandLine root) {
        for (String line : outline()) {
            CommandLine command = root;
            for (String word : line.split(" ", -1)) {
                if (word.startsWith("-")) {
                    command.getCommandSpec().addOption(option(word));
                } else if (word.equals("PATH")) {
                    command.getCommandSpec()
                            .addPositional(PositionalParamSpec.builder()
                                    .type(Path.class)
                                    .build());
                } else {
                    command = below(command, word);
                }
            }
        }
    }

    private static OptionSpec option(String word) {
        Class<?> type = word.endsWith("=PATH") ? Path.class : word.endsWith("=") ? String.class : boolean.class;
        return OptionSpec.builder(word.split("=", 2)[0]).type(type).build();
    }

    private static CommandLine below(CommandLine parent, String name) {
        if (!parent.getSubcommands().containsKey(name)) {
            parent.addSubcommand(name, CommandSpec.create());
        }
        return requireNonNull(parent.getSubcommands().get(name));
    }

    private static List<String> outline() {
        try (InputStream file = requireNonNull(ServerCommands.class.getResourceAsStream("server-commands.txt"))) {
            return new String(file.readAllBytes(), UTF_8).lines().toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
