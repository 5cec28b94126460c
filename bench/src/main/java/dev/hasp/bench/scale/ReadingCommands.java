package dev.hasp.bench.scale;

import dev.hasp.api.vault.VaultId;
import dev.hasp.bench.report.BenchReport;
import dev.hasp.bench.report.MarkdownTable;
import dev.hasp.bench.report.PerformanceTarget;
import dev.hasp.bench.report.Statistics;
import dev.hasp.bench.rig.CommandResult;
import dev.hasp.bench.rig.PollingWait;
import dev.hasp.bench.rig.ProcFiles;
import dev.hasp.bench.rig.RunningServer;
import dev.hasp.bench.rig.TemporaryWorkspace;
import dev.hasp.client.OrgVaults;
import dev.hasp.client.item.Field;
import dev.hasp.client.item.ItemDraft;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.UUID;

/** How soon an unlocked shell's reading commands answer, with the resident process and without. */
public final class ReadingCommands {

    private static final int TARGET = 4;
    private static final int VAULTS = 500;
    private static final int RUNS = 9;
    private static final int RUNS_AFTER_A_PAUSE = 3;

    /** Longer than the server's last confirmation holds, as between the commands that a person types. */
    private static final Duration PAUSE = Duration.ofMillis(2100);

    private static final String ITEM = "Router";
    private static final String PASSWORD = UUID.randomUUID().toString();
    private static final ItemDraft WANTED =
            ItemDraft.of(ITEM, Field.username("admin"), Field.password(PASSWORD), Field.totp("JBSWY3DPEHPK3PXP"));

    private final TemporaryWorkspace scope;
    private final BenchReport report;

    public ReadingCommands(TemporaryWorkspace scope, BenchReport report) {
        this.scope = scope;
        this.report = report;
    }

    public void run(RunningServer server) throws IOException, InterruptedException {
        for (int items : List.of(5_000, 50_000)) {
            CommandUser user = CommandUser.signUp(scope, server);
            user.inTheSdk(server).privateVault().add(WANTED);
            user.hasp("import", ItemScaling.bitwardenFile(scope, items - 1).toString());
            measure(String.format(Locale.ROOT, "at %,d items", items), user, "My Vault");
        }
        CommandUser user = CommandUser.signUp(scope, server);
        OrgVaults vaults = user.inTheSdk(server).createOrganization("Initech").vaults();
        for (int number = 1; number <= VAULTS; number++) {
            VaultId id = vaults.create("Team " + number).id();
            if (number == VAULTS) {
                vaults.open(id).add(WANTED);
            }
        }
        measure("across " + VAULTS + " vaults", user, "Team " + VAULTS);
    }

    private void measure(String size, CommandUser user, String vault) throws IOException, InterruptedException {
        Command get = new Command("item get", PASSWORD + "\n", "item", "get", ITEM, "--field", "password");
        List<Command> commands = List.of(
                new Command("read", PASSWORD + "\n", "read", "hasp://" + vault + "/" + ITEM + "/password"),
                get,
                new Command("search", "(?s).*Router +admin.*", "search", "router"),
                new Command("totp", "[0-9]{6}\n", "totp", ITEM));
        CommandUser quick = user.with("HASP_RESIDENT", "1");
        try {
            // It also fills the local copy.
            get.millis(quick);
            Path folder = user.home().resolve("resident");
            if (!PollingWait.atMost(Duration.ofMinutes(2), () -> Files.exists(folder.resolve("socket")))) {
                throw new IOException("the resident process did not start");
            }
            List<String> without = new ArrayList<>();
            for (Command command : commands) {
                without.add("`" + command.name() + "` " + MarkdownTable.number(command.millis(user), "ms"));
            }
            for (Command command : commands) {
                compare("`hasp " + command.name() + "` " + size, command, quick, RUNS, Duration.ZERO);
            }
            compare("`hasp item get` " + size + ", after a pause", get, quick, RUNS_AFTER_A_PAUSE, PAUSE);
            long pid = Long.parseLong(Files.readString(folder.resolve("pid")).strip());
            report.note("The resident process takes " + MarkdownTable.number(ProcFiles.residentMegabytes(pid), "MB")
                    + " " + size + ". One run of each command without it: " + String.join(", ", without) + ".");
        } finally {
            user.hasp("lock");
        }
    }

    /** The two take turns, so that whatever else the machine does falls on both. */
    private void compare(String work, Command command, CommandUser user, int runs, Duration pause)
            throws IOException, InterruptedException {
        List<Double> answers = new ArrayList<>();
        List<Double> lines = new ArrayList<>();
        while (answers.size() < runs) {
            Thread.sleep(pause.toMillis());
            lines.add(StartUpTimes.bareJvmMillis(scope));
            answers.add(command.millis(user));
        }
        report.add(PerformanceTarget.within(
                work + ", against a JVM that prints a line",
                Statistics.median(answers),
                Statistics.median(lines),
                "ms",
                TARGET));
    }

    /** @param expected a pattern for all that it prints */
    private record Command(String name, String expected, List<String> line) {
        Command(String name, String expected, String... line) {
            this(name, expected, List.of(line));
        }

        double millis(CommandUser user) throws IOException, InterruptedException {
            CommandResult result = user.hasp(line.toArray(String[]::new));
            if (!result.text().matches(expected)) {
                throw new IOException("hasp " + name + " printed something else than the item");
            }
            return result.millis();
        }
    }
}
