package dev.hasp.bench;

import dev.hasp.bench.load.NativeLoad;
import dev.hasp.bench.load.Pace;
import dev.hasp.bench.load.PadlocLoad;
import dev.hasp.bench.report.Protocol;
import dev.hasp.bench.report.Report;
import dev.hasp.bench.report.Shape;
import dev.hasp.bench.report.Workload;
import dev.hasp.bench.rig.Cluster;
import dev.hasp.bench.rig.MailFolder;
import dev.hasp.bench.rig.Mailbox;
import dev.hasp.bench.rig.Mailpit;
import dev.hasp.bench.rig.Meter;
import dev.hasp.bench.rig.PadlocPeer;
import dev.hasp.bench.rig.Scope;
import dev.hasp.bench.rig.Server;
import dev.hasp.bench.rig.Standalone;
import dev.hasp.bench.scale.Accounts;
import dev.hasp.bench.scale.Arithmetic;
import dev.hasp.bench.scale.Items;
import dev.hasp.bench.scale.LargeAttachment;
import dev.hasp.bench.scale.Members;
import dev.hasp.bench.scale.StartUp;
import java.io.IOException;
import java.time.Duration;
import java.util.List;

/** Carries out a plan, with one server running at a time. A part that fails is reported, and the others still run. */
final class Run {

    private static final Duration SETTLING = Duration.ofSeconds(3);

    @FunctionalInterface
    private interface Step {
        void take() throws IOException, InterruptedException;
    }

    @FunctionalInterface
    private interface ScopedStep {
        void take(Scope scope) throws IOException, InterruptedException;
    }

    private final Plan plan;
    private final Report report;

    Run(Plan plan, Report report) {
        this.plan = plan;
        this.report = report;
    }

    void all() throws InterruptedException {
        if (plan.loads(Shape.STANDALONE) || plan.has(Part.MEMBERS) || plan.has(Part.ACCOUNTS)) {
            inScope("Standalone", this::standalone);
        }
        if (plan.loads(Shape.PADLOC)
                && plan.speaks(Protocol.PADLOC)
                && plan.padlocServer().isPresent()) {
            inScope("Padloc", this::padloc);
        }
        if (plan.has(Part.START) || plan.has(Part.ITEMS) || plan.has(Part.ATTACHMENT)) {
            inScope("The command", this::command);
        }
        if (plan.loads(Shape.CLUSTER)) {
            inScope("Cluster", scope -> {
                Server server = Cluster.start(scope, mailbox(scope));
                Pace pace = plan.pace().briefly();
                load(scope, server, Shape.CLUSTER, pace, new NativeLoad(server, pace));
            });
        }
    }

    private void standalone(Scope scope) throws IOException, InterruptedException {
        Server server = Standalone.start(scope, mailbox(scope)).server();
        System.err.println("Standalone is process " + server.applications().get(0) + ", in " + scope.folder());
        var load = new NativeLoad(server, plan.pace());
        if (plan.loads(Shape.STANDALONE)) {
            attempt("Load", () -> load(scope, server, Shape.STANDALONE, plan.pace(), load));
            if (plan.workloads().contains(Workload.LOGIN)) {
                Arithmetic.run(report);
            }
        }
        if (plan.has(Part.MEMBERS)) {
            attempt("Members", () -> {
                warmUp(load, List.of(Workload.SHARED));
                new Members(server, plan.pace(), report).run(load.team());
            });
        }
        if (plan.has(Part.ACCOUNTS)) {
            attempt("Accounts", () -> {
                warmUp(load, Accounts.WORKLOADS);
                new Accounts(server, report)
                        .run(new NativeLoad(server, plan.pace().briefly()));
            });
        }
    }

    /** For a part that does not follow the load. */
    private void warmUp(NativeLoad load, List<Workload> workloads) throws IOException, InterruptedException {
        for (int round = 0; round < plan.pace().rounds() && !plan.speaks(Protocol.NATIVE); round++) {
            for (Workload workload : workloads) {
                report.check("Warm-up, " + workload.word(), load.measure(workload));
            }
        }
    }

    private void padloc(Scope scope) throws IOException, InterruptedException {
        Server server = PadlocPeer.start(
                scope, Mailpit.start(scope), plan.padlocServer().orElseThrow());
        Pace pace = plan.pace().inAtMost(2);
        describe(server, Shape.PADLOC, pace);
        PadlocLoad.run(scope, server, Shape.PADLOC, plan.workloads(), pace, report);
    }

    private void command(Scope scope) throws IOException, InterruptedException {
        Standalone first = Standalone.start(scope, new MailFolder(scope));
        Standalone running = plan.has(Part.START) ? StartUp.restarts(scope, first, report) : first;
        if (plan.has(Part.START)) {
            attempt("hasp item get", () -> StartUp.itemGet(scope, running.server(), report));
        }
        if (plan.has(Part.ITEMS)) {
            attempt("Items", () -> Items.run(scope, running.server(), report));
        }
        if (plan.has(Part.ATTACHMENT)) {
            attempt("Attachment", () -> LargeAttachment.run(scope, running, report));
        }
    }

    /** The last native round comes after Padloc's protocol, so that each has warmed the JVM for the other. */
    private void load(Scope scope, Server server, Shape shape, Pace pace, NativeLoad load)
            throws IOException, InterruptedException {
        describe(server, shape, pace);
        for (int round = 1; round < pace.rounds(); round++) {
            nativeRound(shape, load);
        }
        if (plan.speaks(Protocol.PADLOC)) {
            PadlocLoad.run(scope, server, shape, plan.workloads(), pace, report);
        }
        nativeRound(shape, load);
    }

    private void nativeRound(Shape shape, NativeLoad load) throws IOException, InterruptedException {
        for (Workload workload : plan.workloads()) {
            if (plan.speaks(Protocol.NATIVE) && workload != Workload.CONTEND) {
                report.add(shape, Protocol.NATIVE, workload, load.measure(workload));
            }
        }
    }

    private void describe(Server server, Shape shape, Pace pace) throws IOException, InterruptedException {
        report.note(shape.title() + ": " + server.database().describe() + "; " + pace + ".");
        Thread.sleep(SETTLING.toMillis());
        try (Meter meter = Meter.on(server)) {
            report.idle(shape, meter.sample().megabytes());
        }
    }

    private Mailbox mailbox(Scope scope) throws IOException {
        return plan.speaks(Protocol.PADLOC) ? Mailpit.start(scope) : new MailFolder(scope);
    }

    private void inScope(String name, ScopedStep step) throws InterruptedException {
        attempt(name, () -> {
            try (var scope = new Scope()) {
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
