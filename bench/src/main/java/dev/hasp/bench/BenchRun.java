package dev.hasp.bench;

import dev.hasp.bench.load.AgentReads;
import dev.hasp.bench.load.LoadSettings;
import dev.hasp.bench.load.NativeLoad;
import dev.hasp.bench.load.PadlocLoad;
import dev.hasp.bench.report.BenchReport;
import dev.hasp.bench.report.ClientProtocol;
import dev.hasp.bench.report.ServerShape;
import dev.hasp.bench.report.Workload;
import dev.hasp.bench.rig.ClusterLauncher;
import dev.hasp.bench.rig.MailFolder;
import dev.hasp.bench.rig.Mailbox;
import dev.hasp.bench.rig.Mailpit;
import dev.hasp.bench.rig.PadlocPeer;
import dev.hasp.bench.rig.ProcessSampler;
import dev.hasp.bench.rig.RunningServer;
import dev.hasp.bench.rig.StandaloneLauncher;
import dev.hasp.bench.rig.TemporaryWorkspace;
import dev.hasp.bench.scale.AccountScaling;
import dev.hasp.bench.scale.ItemScaling;
import dev.hasp.bench.scale.LargeAttachment;
import dev.hasp.bench.scale.MemberScaling;
import dev.hasp.bench.scale.ReadingCommands;
import dev.hasp.bench.scale.SrpArithmetic;
import dev.hasp.bench.scale.StartUpTimes;
import java.io.IOException;
import java.time.Duration;
import java.util.List;

/** Carries out a plan, with one server running at a time. A part that fails is reported, and the others still run. */
final class BenchRun {

    private static final Duration SETTLING = Duration.ofSeconds(3);

    @FunctionalInterface
    private interface Step {
        void take() throws IOException, InterruptedException;
    }

    @FunctionalInterface
    private interface ScopedStep {
        void take(TemporaryWorkspace scope) throws IOException, InterruptedException;
    }

    private final BenchPlan plan;
    private final BenchReport report;

    BenchRun(BenchPlan plan, BenchReport report) {
        this.plan = plan;
        this.report = report;
    }

    void all() throws InterruptedException {
        if (plan.loads(ServerShape.STANDALONE) || plan.has(BenchPart.MEMBERS) || plan.has(BenchPart.ACCOUNTS)) {
            inScope("Standalone", this::standalone);
        }
        if (plan.loads(ServerShape.PADLOC)
                && plan.speaks(ClientProtocol.PADLOC)
                && plan.padlocServer().isPresent()) {
            inScope("Padloc", this::padloc);
        }
        if (plan.has(BenchPart.START)
                || plan.has(BenchPart.ITEMS)
                || plan.has(BenchPart.RESIDENT)
                || plan.has(BenchPart.ATTACHMENT)) {
            inScope("The command", this::command);
        }
        if (plan.has(BenchPart.AGENT)) {
            inScope(
                    "The agent",
                    scope -> new AgentReads(plan.pace(), report)
                            .run(
                                    scope,
                                    StandaloneLauncher.start(scope, new MailFolder(scope))
                                            .server()));
        }
        if (plan.loads(ServerShape.CLUSTER)) {
            inScope("Cluster", scope -> {
                RunningServer server = ClusterLauncher.start(scope, mailbox(scope));
                LoadSettings pace = plan.pace().briefly();
                load(scope, server, ServerShape.CLUSTER, pace, new NativeLoad(server, pace));
            });
        }
    }

    private void standalone(TemporaryWorkspace scope) throws IOException, InterruptedException {
        RunningServer server = StandaloneLauncher.start(scope, mailbox(scope)).server();
        System.err.println("Standalone is process " + server.applications().get(0) + ", in " + scope.folder());
        var load = new NativeLoad(server, plan.pace());
        if (plan.loads(ServerShape.STANDALONE)) {
            attempt("Load", () -> load(scope, server, ServerShape.STANDALONE, plan.pace(), load));
            if (plan.workloads().contains(Workload.LOGIN)) {
                SrpArithmetic.run(report);
            }
        }
        if (plan.has(BenchPart.MEMBERS)) {
            attempt("Members", () -> {
                warmUp(load, List.of(Workload.SHARED));
                new MemberScaling(server, plan.pace(), report).run(load.team());
            });
        }
        if (plan.has(BenchPart.ACCOUNTS)) {
            attempt("Accounts", () -> {
                warmUp(load, AccountScaling.WORKLOADS);
                new AccountScaling(server, report)
                        .run(new NativeLoad(server, plan.pace().briefly()));
            });
        }
    }

    /** For a part that does not follow the load. */
    private void warmUp(NativeLoad load, List<Workload> workloads) throws IOException, InterruptedException {
        for (int round = 0; round < plan.pace().rounds() && !plan.speaks(ClientProtocol.NATIVE); round++) {
            for (Workload workload : workloads) {
                report.check("Warm-up, " + workload.word(), load.measure(workload));
            }
        }
    }

    private void padloc(TemporaryWorkspace scope) throws IOException, InterruptedException {
        RunningServer server = PadlocPeer.start(
                scope, Mailpit.start(scope), plan.padlocServer().orElseThrow());
        LoadSettings pace = plan.pace().inAtMost(2);
        describe(server, ServerShape.PADLOC, pace);
        PadlocLoad.run(scope, server, ServerShape.PADLOC, plan.workloads(), pace, report);
    }

    private void command(TemporaryWorkspace scope) throws IOException, InterruptedException {
        StandaloneLauncher first = StandaloneLauncher.start(scope, new MailFolder(scope));
        StandaloneLauncher running = plan.has(BenchPart.START) ? StartUpTimes.restarts(scope, first, report) : first;
        if (plan.has(BenchPart.START)) {
            attempt("hasp item get", () -> StartUpTimes.itemGet(scope, running.server(), report));
        }
        if (plan.has(BenchPart.ITEMS)) {
            attempt("Items", () -> ItemScaling.run(scope, running.server(), report));
        }
        if (plan.has(BenchPart.RESIDENT)) {
            attempt("Reading commands", () -> new ReadingCommands(scope, report).run(running.server()));
        }
        if (plan.has(BenchPart.ATTACHMENT)) {
            attempt("Attachment", () -> LargeAttachment.run(scope, running, report));
        }
    }

    /** The last native round comes after Padloc's protocol, so that each has warmed the JVM for the other. */
    private void load(
            TemporaryWorkspace scope, RunningServer server, ServerShape shape, LoadSettings pace, NativeLoad load)
            throws IOException, InterruptedException {
        describe(server, shape, pace);
        for (int round = 1; round < pace.rounds(); round++) {
            nativeRound(shape, load);
        }
        if (plan.speaks(ClientProtocol.PADLOC)) {
            PadlocLoad.run(scope, server, shape, plan.workloads(), pace, report);
        }
        nativeRound(shape, load);
    }

    private void nativeRound(ServerShape shape, NativeLoad load) throws IOException, InterruptedException {
        for (Workload workload : plan.workloads()) {
            if (plan.speaks(ClientProtocol.NATIVE) && workload != Workload.CONTEND) {
                report.add(shape, ClientProtocol.NATIVE, workload, load.measure(workload));
            }
        }
    }

    private void describe(RunningServer server, ServerShape shape, LoadSettings pace)
            throws IOException, InterruptedException {
        report.note(shape.title() + ": " + server.database().describe() + "; " + pace + ".");
        Thread.sleep(SETTLING.toMillis());
        try (ProcessSampler meter = ProcessSampler.on(server)) {
            report.idle(shape, meter.sample().megabytes());
        }
    }

    private Mailbox mailbox(TemporaryWorkspace scope) throws IOException {
        return plan.speaks(ClientProtocol.PADLOC) ? Mailpit.start(scope) : new MailFolder(scope);
    }

    private void inScope(String name, ScopedStep step) throws InterruptedException {
        attempt(name, () -> {
            try (var scope = new TemporaryWorkspace()) {
                step.take(scope);
            }
        });
    }

    private void attempt(String name, Step step) throws InterruptedException {
        try {
            step.take();
        } catch (IOException | RuntimeException e) {
            report.fail(name + ": " + e);
        }
    }
}
