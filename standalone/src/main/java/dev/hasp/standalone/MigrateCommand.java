package dev.hasp.standalone;

import dev.hasp.api.json.Json;
import dev.hasp.operations.data.DataOption;
import dev.hasp.operations.migrate.Migration;
import dev.hasp.operations.migrate.MigrationTarget;
import dev.hasp.operations.migrate.report.MigrationReport;
import dev.hasp.operations.migrate.report.RecordKind;
import dev.hasp.operations.migrate.source.AttachmentFolder;
import dev.hasp.operations.migrate.source.SourceDatabase;
import dev.hasp.service.settings.Settings;
import dev.hasp.service.startup.PrivateCa;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code hasp migrate}. */
@Command(
        name = "migrate",
        description = "Take over another server's data: docs/hosting/migrate.md.",
        subcommands = MigrateCommand.FromPadloc.class)
final class MigrateCommand {
    @CommandLine.ParentCommand
    private Main main;

    @Command(
            name = "padloc",
            description =
                    "Copy a Padloc server's data into a data folder whose server is stopped. It changes nothing at the source, and can be run again.")
    static final class FromPadloc implements Callable<Integer> {
        private static final String VARIABLE = "HASP_PADLOC_URL";

        @CommandLine.ParentCommand
        private MigrateCommand parent;

        @CommandLine.Spec
        private CommandLine.Model.CommandSpec spec;

        @Mixin
        private DataOption data;

        @Option(
                names = "--from",
                paramLabel = "URL",
                description = "Padloc's postgresql:// or mongodb:// database. A URL with a password goes in " + VARIABLE
                        + " instead.")
        private @Nullable String from;

        @Option(names = "--attachments", paramLabel = "DIR", description = "Padloc's attachment folder.")
        private @Nullable Path attachments;

        @Option(names = "--dry-run", description = "Read the source and report, but write nothing.")
        private boolean dryRun;

        @Option(
                names = "--leave-behind",
                paramLabel = "KIND",
                split = ",",
                converter = KindByLabel.class,
                description =
                        "Accept that what the report lists of these kinds, such as attachment or vault, does not arrive.")
        private List<RecordKind> accepted = new ArrayList<>();

        @Override
        public Integer call() {
            String url = url();
            Settings settings = Settings.read(
                    System.getenv(), warning -> spec.commandLine().getErr().println("hasp: warning: " + warning));
            settings.privateCa().ifPresent(PrivateCa::trust);
            try (SourceDatabase source = SourceDatabase.open(url)) {
                var migration = new Migration(
                        source, Optional.ofNullable(attachments).map(AttachmentFolder::new), Instant.now());
                migration.checkSource();
                MigrationReport report = dryRun ? migration.run(MigrationTarget.NOWHERE) : fill(settings, migration);
                System.out.print(parent.main.json ? Json.writeText(report) + "\n" : report.toText());
                return isAccepted(report) && !System.out.checkError() ? 0 : 1;
            }
        }

        private boolean isAccepted(MigrationReport report) {
            List<RecordKind> lost = report.lostKinds();
            if (accepted.containsAll(lost)) {
                return true;
            }
            spec.commandLine()
                    .getErr()
                    .printf(
                            "hasp: Not everything %s: the report lists what is left behind. Mend that and run this again, or accept it with --leave-behind %s%n",
                            dryRun ? "would arrive" : "has arrived", labels(lost.stream()));
            return false;
        }

        private MigrationReport fill(Settings settings, Migration migration) {
            PreparedStorage storage = PreparedStorage.open(data.layout(), settings, false, () -> {});
            Map<String, String> configuration = new HashMap<>(storage.configuration());
            configuration.put("quarkus.http.host-enabled", "false");
            storage.closeAfterApplication();
            return MigrationTask.perform(migration, configuration);
        }

        private String url() {
            if (from != null && from.matches("(?is)[^/]*//[^:]*:.*@.*|.*password=.*")) {
                throw new CommandLine.ParameterException(
                        spec.commandLine(),
                        "Others can read a command line, so put a URL with a password in " + VARIABLE);
            }
            return Optional.ofNullable(from)
                    .or(() -> Optional.ofNullable(System.getenv(VARIABLE)))
                    .filter(url -> !url.isEmpty())
                    .orElseThrow(() -> new CommandLine.ParameterException(
                            spec.commandLine(), "Name Padloc's database with --from or " + VARIABLE));
        }
    }

    private static String labels(Stream<RecordKind> kinds) {
        return kinds.map(RecordKind::label).collect(Collectors.joining(","));
    }

    static final class KindByLabel implements CommandLine.ITypeConverter<RecordKind> {
        @Override
        public RecordKind convert(String text) {
            return Stream.of(RecordKind.values())
                    .filter(kind -> kind.label().equals(text))
                    .findFirst()
                    .orElseThrow(() -> new CommandLine.TypeConversionException(
                            "the kinds are " + labels(Stream.of(RecordKind.values()))));
        }
    }
}
