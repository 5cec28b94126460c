package dev.hasp.bench.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.org.Grantee;
import dev.hasp.api.vault.VaultId;
import dev.hasp.bench.report.BenchReport;
import dev.hasp.bench.report.MarkdownTable;
import dev.hasp.bench.report.PerformanceTarget;
import dev.hasp.bench.report.WindowFigures;
import dev.hasp.bench.rig.KeyValueServer;
import dev.hasp.bench.rig.PollingWait;
import dev.hasp.bench.rig.RunningServer;
import dev.hasp.bench.rig.TemporaryWorkspace;
import dev.hasp.client.Organization;
import dev.hasp.client.TokenOptions;
import dev.hasp.client.item.Field;
import dev.hasp.client.item.ItemDraft;
import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.IntStream;

/** What a cached read costs at the agent, beside the same read at {@code vault server -dev}. */
public final class AgentReads {
    private static final int FEW = 10;
    private static final int MANY = 50_000;
    private static final int WARM_UP_READS = 60_000;
    private static final int IDLE_MEGABYTES = 120;
    private static final double MICROSECONDS = 1000;
    private static final Duration SETTLING = Duration.ofSeconds(3);
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    private final LoadSettings pace;
    private final BenchReport report;

    public AgentReads(LoadSettings pace, BenchReport report) {
        this.pace = pace;
        this.report = report;
    }

    public void run(TemporaryWorkspace scope, RunningServer hasp) throws IOException, InterruptedException {
        String token = machineWithVaults(hasp);
        var agent = new Target("The agent", KeyValueServer.agent(scope, hasp), token);
        String root = UUID.randomUUID().toString();
        Optional<Target> vault =
                KeyValueServer.vault(scope, hasp, root).map(server -> new Target("Vault", server, root));
        if (vault.isEmpty()) {
            report.note("Vault is left out: `vault` is not on `PATH`.");
        } else {
            vault.get().fill();
        }
        agent.awaitRead(FEW);
        idle("The agent's memory, idle after its first read", agent, vault);

        // The JVM compiles by the number of calls, which a warm-up of fixed length does not reach on a slow machine.
        IntStream.range(0, WARM_UP_READS).parallel().forEach(i -> agent.read(FEW));
        WindowFigures few = measure(agent, FEW);
        double atVault =
                vault.isEmpty() ? Double.NaN : measure(vault.get(), FEW).cost();
        report.add(PerformanceTarget.within(
                "A cached read at the agent, against `vault server -dev`: CPU",
                few.cost() * MICROSECONDS,
                atVault * MICROSECONDS,
                "µs",
                0.5));
        idle("The agent's memory, idle after that load", agent, vault);

        agent.awaitRead(MANY);
        // The windows of the small vault come before and after those of the large one, so that a drift favours neither.
        double amongMany = withoutCompiling(measure(agent, MANY)) + withoutCompiling(measure(agent, MANY));
        double amongFew = withoutCompiling(few) + withoutCompiling(measure(agent, FEW));
        report.add(PerformanceTarget.within(
                "A cached read at the agent among 50,000 items, against 10: CPU",
                amongMany / 2,
                amongFew / 2,
                "µs",
                1.25));
        report.note("With 50,000 items opened, the agent takes " + MarkdownTable.number(agent.megabytes(), "MB") + ".");
    }

    private WindowFigures measure(Target target, int items) throws IOException, InterruptedException {
        LoadOperation read = () -> target.read(items);
        WindowFigures figures = LoadWindow.measure(target.server(), Collections.nCopies(pace.clients(), read), pace);
        report.check(target.name() + ", " + items + " items", figures);
        return figures;
    }

    private static double withoutCompiling(WindowFigures figures) {
        return (figures.cost() - figures.compilerMillis()) * MICROSECONDS;
    }

    private void idle(String work, Target agent, Optional<Target> vault) throws InterruptedException {
        Thread.sleep(SETTLING.toMillis());
        report.add(PerformanceTarget.atMost(
                work, agent.megabytes(), vault.map(Target::megabytes).orElse(Double.NaN), "MB", IDLE_MEGABYTES));
    }

    /** Returns the token of a machine that may read a vault of each size, which is named after it. */
    private static String machineWithVaults(RunningServer hasp) throws IOException, InterruptedException {
        Organization org = BenchAccount.signUp(hasp).sdk().createOrganization("Initech");
        AccountId machine = org.machines().create("reader").accountId();
        for (int items : new int[] {FEW, MANY}) {
            VaultId id = org.vaults().create(Integer.toString(items)).id();
            org.vaults().grant(id, Grantee.ofMember(machine), false);
            org.vaults()
                    .open(id)
                    .importItems(IntStream.range(0, items)
                            .mapToObj(
                                    i -> ItemDraft.of("site-" + i, Field.username("ada"), Field.password(password(i))))
                            .toList());
        }
        return org.machines().newToken(machine, TokenOptions.DEFAULT).token().reveal();
    }

    private static String password(int item) {
        return "vK7-pelican-" + item + "-gravel";
    }

    private record Target(String name, RunningServer server, String token) {

        /** Any item, and it must be the right one. */
        Duration read(int items) {
            int item = ThreadLocalRandom.current().nextInt(items);
            TimedHttpClient.Timed answer = call("GET", items, item, "").expecting(200);
            if (!answer.text().contains(password(item))) {
                throw new IllegalStateException("the answer has another password");
            }
            return answer.time();
        }

        void awaitRead(int items) throws IOException {
            if (!PollingWait.atMost(PATIENCE, () -> call("GET", items, 0, "").status() == 200)) {
                throw new IOException(name + " serves no secret");
            }
        }

        /** Vault refuses writes for a moment after it has opened its port. */
        void fill() throws IOException {
            for (int number = 0; number < FEW; number++) {
                int item = number;
                String body = "{\"data\": {\"username\": \"ada\", \"password\": \"" + password(item) + "\"}}";
                if (!PollingWait.atMost(
                        PATIENCE, () -> call("PUT", FEW, item, body).status() == 200)) {
                    throw new IOException(name + " takes no secret");
                }
            }
        }

        double megabytes() {
            return server.residentMegabytes();
        }

        private TimedHttpClient.Timed call(String method, int vault, int item, String body) {
            return TimedHttpClient.to(server)
                    .exchange(
                            method,
                            "/v1/secret/data/" + vault + "/site-" + item,
                            Map.of("X-Vault-Token", token, "Content-Type", "application/json"),
                            body.getBytes(UTF_8));
        }
    }
}
