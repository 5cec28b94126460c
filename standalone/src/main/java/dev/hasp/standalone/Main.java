package dev.hasp.standalone;

import dev.hasp.operations.backup.BackupCommand;
import dev.hasp.operations.backup.RestoreCommand;
import dev.hasp.operations.data.RotateKeysCommand;
import dev.hasp.operations.migrate.source.SourceException;
import dev.hasp.operations.postgres.StorageException;
import dev.hasp.service.startup.ApplicationLaunch;
import dev.hasp.service.startup.StartupException;
import io.quarkus.runtime.annotations.QuarkusMain;
import java.io.IOException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The entry point of {@code hasp serve}, {@code hasp mailbox} and {@code hasp migrate}. */
@QuarkusMain
@Command(
        name = "hasp",
        subcommands = {
            ServeCommand.class,
            MailboxCommand.class,
            MigrateCommand.class,
            OperatorCommand.class,
            DoctorCommand.class,
            RotateKeysCommand.Parent.class,
            BackupCommand.class,
            RestoreCommand.class
        })
public final class Main {
    @Option(names = "--json", scope = CommandLine.ScopeType.INHERIT, description = "Print the result as JSON.")
    boolean json;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = CommandLine.ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    public static void main(String... arguments) {
        ApplicationLaunch.rememberNamesBriefly();
        System.exit(new CommandLine(new Main())
                .setExpandAtFiles(false)
                .setExecutionExceptionHandler(Main::report)
                .execute(arguments));
    }

    private static int report(Exception failure, CommandLine command, CommandLine.ParseResult parsed) throws Exception {
        if (!(failure instanceof StartupException
                || failure instanceof StorageException
                || failure instanceof SourceException
                || failure instanceof IOException)) {
            throw failure;
        }
        command.getErr().println("hasp: " + failure.getMessage());
        return 1;
    }
}
