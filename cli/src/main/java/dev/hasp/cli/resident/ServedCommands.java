package dev.hasp.cli.resident;

import dev.hasp.cli.context.CommandContext;
import dev.hasp.cli.context.ParsedCommand;
import dev.hasp.cli.trust.OfflinePolicy;
import java.nio.file.Path;
import java.util.Set;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Which commands the resident process answers. launcher/commands.sh sends it no others. */
final class ServedCommands {
    private static final Set<String> READING = Set.of("read", "item get", "item list", "search", "totp");
    private static final Set<String> OTHER_CONNECTION = Set.of("--server", "--allow-http");

    private ServedCommands() {}

    static boolean onlyReads(ParsedCommand command) {
        return READING.contains(command.name());
    }

    static boolean includes(ParsedCommand command, CommandContext context) {
        return onlyReads(command)
                && context.offline() != OfflinePolicy.ALWAYS
                && command.given().stream().noneMatch(ServedCommands::needsOwnProcess);
    }

    /** A file's name means something only to the caller, as /dev/stdout shows. */
    private static boolean needsOwnProcess(ArgSpec given) {
        return given.type() == Path.class
                || (given instanceof OptionSpec option && OTHER_CONNECTION.contains(option.longestName()));
    }
}
