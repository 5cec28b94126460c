package dev.hasp.cli;

import static java.util.Objects.requireNonNullElse;

import dev.hasp.cli.context.CommandAction;
import dev.hasp.cli.context.CommandContext;
import dev.hasp.cli.context.CommandRunner;
import dev.hasp.cli.context.ParsedCommand;
import dev.hasp.cli.resident.OrdinaryRun;
import dev.hasp.cli.shell.CommandFailure;
import dev.hasp.cli.shell.CommandOutput;
import dev.hasp.cli.shell.DeviceTerminal;
import dev.hasp.cli.shell.ExitStatus;
import dev.hasp.cli.shell.Shell;
import dev.hasp.cli.trust.OfflinePolicy;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.security.SecureRandom;
import java.time.Clock;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;

/** The root of the command tree. */
@Command(
        name = "hasp",
        description = "A password manager whose server never sees your passwords.",
        synopsisSubcommandLabel = "COMMAND",
        footer = """

                Commands for the server:
                  serve     Run the server: [--port 8420] [--host 127.0.0.1] [--data DIR]
                  mailbox   Show the newest mail, when no SMTP server is set: [--data DIR]
                  doctor    Check a server, and say how to fix what is wrong: [--data DIR]
                  operator  Name an operator, or issue a one-time code: add|code EMAIL
                  backup    Write an encrypted backup: FILE [--data DIR], or check one: verify FILE
                  restore   Put a backup into an empty folder: FILE --data DIR
                  migrate   Take over a Padloc server's data: padloc --help

                Examples:
                  hasp signup ada@example.com
                  eval "$(hasp unlock)"
                  hasp import bitwarden.csv
                  hasp item get example.com --field password
                  hasp help item add

                Environment:
                  HASP_HOME           the profile's folder (default: ~/.config/hasp)
                  HASP_SERVER         the server's URL
                  HASP_PASSWORD       the master password, in place of a prompt
                  HASP_NEW_PASSWORD   the new master password, for passwd and recover
                  HASP_FILE_PASSWORD  an encrypted export's password
                  HASP_CODE           the code or invite secret that exit status 3 asked for
                  HASP_SESSION        set by unlock
                  HASP_RESIDENT       0 keeps no vaults open between commands
                  HASP_TOKEN          a machine's token, in place of a login
                  HASP_ACCEPT_READERS new readers whom a vault may be encrypted for

                Exit status: 0 done, 1 failed, 2 bad usage, 3 a code is needed.""")
public final class Hasp {
    @Option(names = "--json", scope = ScopeType.INHERIT, description = "Print data and errors as JSON.")
    boolean json;

    @Option(
            names = "--server",
            scope = ScopeType.INHERIT,
            paramLabel = "URL",
            description = "Else HASP_SERVER, the profile's, or " + CommandContext.DEFAULT_SERVER + ".")
    @Nullable
    String server;

    @Option(
            names = "--allow-http",
            scope = ScopeType.INHERIT,
            description = "Allow unencrypted http:// beyond this machine.")
    boolean allowHttp;

    @Option(names = "--offline", scope = ScopeType.INHERIT, description = "Read the local copy in place of the server.")
    boolean offline;

    @Option(
            names = {"-h", "--help"},
            scope = ScopeType.INHERIT,
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Print the version.")
    boolean version;

    static {
        // picocli would look for each of these by reflection, at every start. No option has such a type.
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
        System.setProperty("picocli.disable.closures", "true");
    }

    private Hasp() {}

    public static void main(String[] args) {
        LibraryPreloader.begin();
        var shell = new Shell(
                System.getenv(),
                System.in,
                new FileOutputStream(FileDescriptor.out),
                new FileOutputStream(FileDescriptor.err),
                new DeviceTerminal(),
                Clock.systemUTC(),
                new SecureRandom());
        int status = run(shell, args);
        // The JVM waits 300 ms for any thread in a system call, and Java 17 has no other way to end the HTTP client's.
        Thread.currentThread().getThreadGroup().interrupt();
        System.exit(status);
    }

    /** Runs one command and returns its exit status. */
    public static int run(Shell shell, String... args) {
        return run(shell, new OrdinaryRun(), args);
    }

    public static int run(Shell shell, CommandRunner runner, String... args) {
        var output = new CommandOutput(shell.out(), shell.err(), CommandOutput.isJsonAsked(List.of(args)));
        try {
            execute(shell, runner, output, Synonyms.spelledOut(args));
            output.finish();
            return 0;
        } catch (ExitStatus passedOn) {
            return passedOn.status();
        } catch (RuntimeException | OutOfMemoryError e) {
            CommandFailure failure = FailureTranslator.explain(e);
            output.error(failure);
            return failure.status();
        }
    }

    private static void execute(Shell shell, CommandRunner runner, CommandOutput output, String... args) {
        var root = new Hasp();
        CommandLine tree = new CommandLine(root);
        CommandTree.addTo(tree, args);
        // An item's name may start with @.
        tree.setExpandAtFiles(false);
        CommandLine.ParseResult parsed = tree.parseArgs(args);
        List<CommandLine> path = parsed.asCommandLineList();
        CommandLine last = path.get(path.size() - 1);
        if (root.version) {
            // Only a jar has a manifest.
            String version = requireNonNullElse(Hasp.class.getPackage().getImplementationVersion(), "unpackaged");
            output.result(new Version(version), "hasp " + version + "\n");
        } else if (path.size() == 1 || path.stream().anyMatch(CommandLine::isUsageHelpRequested)) {
            path.forEach(Hasp::checkCommandExists);
            String usage = last.getUsageMessage(CommandLine.Help.Ansi.OFF);
            output.result(new Help(usage), usage);
        } else if (last.getCommand() instanceof CommandAction action) {
            String command =
                    path.stream().skip(1).map(CommandLine::getCommandName).collect(Collectors.joining(" "));
            try (var context = new CommandContext(
                    shell, output, root.server, root.allowHttp, OfflinePolicy.of(shell, root.offline, command))) {
                runner.run(new ParsedCommand(command, action, List.of(args), given(path)), context);
            }
        } else {
            throw new ParameterException(
                    last,
                    last.getSubcommands().values().stream()
                            .map(CommandLine::getCommandName)
                            .distinct()
                            .collect(Collectors.joining(", ", "Choose one of: ", "")));
        }
    }

    /** picocli passes over any unknown word once help is asked for. */
    private static void checkCommandExists(CommandLine group) {
        if (!group.getSubcommands().isEmpty() && !group.getUnmatchedArguments().isEmpty()) {
            throw new CommandLine.UnmatchedArgumentException(group, group.getUnmatchedArguments());
        }
    }

    private static List<ArgSpec> given(List<CommandLine> path) {
        return path.stream()
                .flatMap(command -> command.getParseResult().matchedArgs().stream())
                .toList();
    }

    record Help(String help) {}

    record Version(String version) {}
}
