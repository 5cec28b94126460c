package dev.hasp.bench.fairness;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.org.Grantee;
import dev.hasp.api.vault.VaultId;
import dev.hasp.bench.load.BenchAccount;
import dev.hasp.bench.load.LoadOperation;
import dev.hasp.bench.load.LoadOutcome;
import dev.hasp.bench.load.LoadWindow;
import dev.hasp.bench.load.NativeLoad;
import dev.hasp.bench.load.TimedHttpClient;
import dev.hasp.bench.load.VaultWriter;
import dev.hasp.bench.report.BenchReport;
import dev.hasp.bench.report.PerformanceTarget;
import dev.hasp.bench.report.ServerShape;
import dev.hasp.bench.report.Statistics;
import dev.hasp.bench.rig.RunningServer;
import dev.hasp.client.Organization;
import dev.hasp.client.TokenOptions;
import dev.hasp.client.Vault;
import dev.hasp.client.item.Field;
import dev.hasp.client.item.Item;
import dev.hasp.client.item.ItemDraft;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Another organization's reads beside a busy machine, and everybody else's calls beside stalled downloads. */
public final class FairnessScenario {

    private static final int BUSY_VAULT_BYTES = 3_000_000;

    /** More than the kernel's buffers take, or the server would not notice the stall. */
    private static final int STALLED_BYTES = 8_000_000;

    private static final int STALLED = 200;
    private static final int ROUNDS = 3;
    private static final double SLOWER = 3;
    private static final Duration WARM_UP = Duration.ofSeconds(20);
    private static final Duration WINDOW = Duration.ofSeconds(3);
    private static final Duration RAMP = Duration.ofMillis(500);
    private static final Duration STALL = Duration.ofSeconds(35);

    private final ServerShape shape;
    private final BenchReport report;
    private final TimedHttpClient machine;
    private final String busyVault;
    private final BenchAccount neighbour;
    private final VaultId neighboursVault;
    private final String neighboursFile;
    private final BenchAccount staller;
    private final List<String> stalledPaths;

    /** Makes the accounts. */
    public FairnessScenario(RunningServer server, ServerShape shape, BenchReport report)
            throws IOException, InterruptedException {
        this.shape = shape;
        this.report = report;
        Organization busy = BenchAccount.signUp(server).sdk().createOrganization("Busy");
        AccountId reader = busy.machines().create("reader").accountId();
        VaultId large = busy.vaults().create("Large").id();
        busy.vaults().grant(large, Grantee.ofMember(reader), false);
        fill(busy.vaults().open(large), BUSY_VAULT_BYTES);
        machine = TimedHttpClient.to(server)
                .loggedIn(busy.machines().newToken(reader, TokenOptions.DEFAULT).token());
        busyVault = "/v1/vaults/" + large;

        neighbour = BenchAccount.signUp(server);
        Organization quiet = neighbour.sdk().createOrganization("Quiet");
        neighboursVault = quiet.vaults().create("Small").id();
        fill(quiet.vaults().open(neighboursVault), NativeLoad.VAULT_BYTES);
        neighboursFile = attach(neighbour.sdk().privateVault(), NativeLoad.VAULT_BYTES);

        staller = BenchAccount.signUp(server);
        Vault own = staller.sdk().privateVault();
        stalledPaths = List.of(attach(own, STALLED_BYTES), "/v1/vaults/" + own.id());
        fill(own, STALLED_BYTES);
    }

    public void run() throws IOException, InterruptedException {
        LoadOperation read = neighbour.read(neighboursVault);
        check("Warm-up", LoadWindow.repeat(List.of(read, read, this::readLargeVault), WARM_UP));
        besideABusyMachine(read);
        besideStalledDownloads(read);
    }

    private void besideABusyMachine(LoadOperation read) throws InterruptedException {
        List<Double> alone = new ArrayList<>();
        Map<BusyMachine, List<Double>> beside = new LinkedHashMap<>();
        Stream.of(true, false)
                .forEach(waits -> beside.put(new BusyMachine(machine, busyVault, waits), new ArrayList<>()));
        for (int round = 0; round < ROUNDS; round++) {
            alone.addAll(times(read));
            for (Map.Entry<BusyMachine, List<Double>> busy : beside.entrySet()) {
                BusyMachine.Running running = busy.getKey().start();
                try {
                    Thread.sleep(RAMP.toMillis());
                    busy.getValue().addAll(times(read));
                } finally {
                    running.stop();
                }
            }
        }
        beside.forEach((busy, millis) -> {
            report.add(PerformanceTarget.within(
                    shape.title() + ": another organization's median read beside " + busy + ", against alone",
                    Statistics.median(millis),
                    Statistics.median(alone),
                    "ms",
                    SLOWER));
            noteAnswers(busy.toString(), busy.answers());
        });
    }

    private void besideStalledDownloads(LoadOperation read) throws IOException, InterruptedException {
        List<LoadOperation> others = Stream.<LoadOperation>of(
                        read,
                        VaultWriter.of(neighbour, neighbour.account().privateVault()),
                        () -> neighbour
                                .wire()
                                .get(neighboursFile)
                                .expecting(200)
                                .time(),
                        neighbour.logInAndOut(),
                        this::readLargeVault)
                .map(operation -> pausing(operation, Duration.ofMillis(250)))
                .toList();
        try (var stalled = new StalledDownloads()) {
            for (int i = 0; i < STALLED; i++) {
                stalled.add(staller.wire(), stalledPaths.get(i % stalledPaths.size()));
            }
            LoadOutcome seen = LoadWindow.repeat(others, STALL);
            long failed = seen.errors().values().stream().reduce(0L, Long::sum);
            report.add(new PerformanceTarget(
                    shape.title() + ": others' calls beside " + STALLED + " stalled downloads of one account",
                    failed + " of " + (failed + seen.operations()) + " failed",
                    "–",
                    "–",
                    "none fails",
                    failed == 0 ? PerformanceTarget.Verdict.MET : PerformanceTarget.Verdict.MISSED));
            seen.errors()
                    .forEach((error, count) ->
                            report.note("Beside the stalled downloads, " + count + " times " + error));
            noteAnswers("the stalled downloads", stalled.answers());
        }
    }

    /** Of one client that reads now and then. */
    private List<Double> times(LoadOperation read) throws InterruptedException {
        List<Double> millis = new ArrayList<>();
        LoadOperation noted = () -> {
            Duration time = read.run();
            millis.add(time.toNanos() / 1e6);
            return time;
        };
        check("Another organization's read", LoadWindow.repeat(List.of(pausing(noted, Duration.ofMillis(10))), WINDOW));
        return millis;
    }

    private Duration readLargeVault() {
        return machine.get(busyVault).expecting(200).time();
    }

    private void check(String work, LoadOutcome seen) {
        seen.errors()
                .forEach((error, count) -> report.fail(shape.title() + ": " + work + ": " + count + " times " + error));
    }

    /** A server that served the heavy account nothing would look fair. */
    private void noteAnswers(String who, Map<String, Long> answers) {
        String text = shape.title() + "'s answers to " + who + ", by status: " + answers + ".";
        if (answers.containsKey("200")) {
            report.note(text);
        } else {
            report.fail(text);
        }
    }

    private static LoadOperation pausing(LoadOperation operation, Duration pause) {
        return () -> {
            LockSupport.parkNanos(pause.toNanos());
            return operation.run();
        };
    }

    private static void fill(Vault vault, int bytes) {
        vault.importItems(IntStream.range(0, bytes / NativeLoad.VAULT_BYTES)
                .mapToObj(i -> ItemDraft.of("Large " + i, Field.password("x".repeat(NativeLoad.VAULT_BYTES))))
                .toList());
    }

    /** Gives the attachment's path. */
    private static String attach(Vault vault, int bytes) throws IOException {
        Item item = vault.add(ItemDraft.of("With a file", Field.password("secret")));
        return "/v1/vaults/" + vault.id() + "/attachments/"
                + vault.attach(item.id(), "file", "application/octet-stream", new ByteArrayInputStream(new byte[bytes]))
                        .id();
    }
}
