package dev.hasp.cluster.tool;

import dev.hasp.api.json.Json;
import dev.hasp.service.startup.StartupException;
import dev.hasp.standalone.postgres.StorageException;
import java.io.IOException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The entry point of {@code hasp cluster}, {@code hasp keys} and {@code hasp dead-letters}. */
@Command(
        name = "hasp",
        subcommands = {ClusterCommand.class, KeysCommand.class, DeadLettersCommand.class})
public final class Main {
    @Option(names = "--json", scope = CommandLine.ScopeType.INHERIT, description = "Print the result as JSON.")
    private boolean json;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = CommandLine.ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Spec
    private CommandSpec spec;

    public static void main(String... arguments) {
        System.setProperty("org.slf4j.simpleLogger.defaultLogLevel", "off");
        System.exit(commandLine().execute(arguments));
    }

    static CommandLine commandLine() {
        return new CommandLine(new Main()).setExpandAtFiles(false).setExecutionExceptionHandler(Main::report);
    }

    /** Prints the value with {@code --json}, and else the text. */
    void result(Object value, String text) {
        spec.commandLine().getOut().println(json ? Json.writeText(value) : text);
    }

    void say(String message) {
        spec.commandLine().getErr().println("hasp: " + message);
    }

    private static int report(Exception failure, CommandLine command, CommandLine.ParseResult parsed) throws Exception {
        if (!(failure instanceof StartupException
                || failure instanceof StorageException
                || failure instanceof IOException)) {
            throw failure;
        }
        command.getErr().println("hasp: " + failure.getMessage());
        return 1;
    }
}
