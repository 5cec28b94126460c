package dev.hasp.bench;

import dev.hasp.bench.load.BareWork;
import dev.hasp.bench.load.LoadDriver;
import dev.hasp.bench.load.LoadSettings;
import dev.hasp.bench.load.LoadWindow;
import dev.hasp.bench.load.NativeLoad;
import dev.hasp.bench.load.PadlocLoad;
import dev.hasp.bench.report.BenchReport;
import dev.hasp.bench.report.ClientProtocol;
import dev.hasp.bench.report.LoadRound;
import dev.hasp.bench.report.LoadRow;
import dev.hasp.bench.report.ServerShape;
import dev.hasp.bench.report.WindowFigures;
import dev.hasp.bench.report.Workload;
import dev.hasp.bench.rig.Mailpit;
import dev.hasp.bench.rig.PadlocPeer;
import dev.hasp.bench.rig.RunningServer;
import dev.hasp.bench.rig.TemporaryWorkspace;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * One shape of Hasp beside Padloc's server. The machine's speed drifts, so the workloads take turns in short windows, and
 * each of Hasp's lies next to one of Padloc's.
 */
final class LoadRotation {

    private static final Duration FIRST_MINUTE = Duration.ofMinutes(1);
    private static final int FIRST_MINUTE_ROUNDS = 3;

    /** For Node, and for the code that times the floors. Both have far less to compile than Hasp. */
    private static final int SHORT_WARM_UP_ROUNDS = 4;

    /** A server, and the clients of one protocol at it. */
    private record Side(ServerShape shape, ClientProtocol protocol, LoadDriver driver) {
        LoadRow row(Workload workload) {
            return new LoadRow(shape, protocol, workload);
        }
    }

    /** Padloc's own server. */
    record Peer(RunningServer server, PadlocLoad driver) {
        static Peer start(TemporaryWorkspace scope, String command, int clients) throws IOException {
            RunningServer server = PadlocPeer.start(scope, Mailpit.start(scope), command);
            return new Peer(server, new PadlocLoad(scope, server, clients));
        }
    }

    private final BenchPlan plan;
    private final LoadSettings pace;
    private final BenchReport report;
    private final List<Workload> workloads;
    private final List<Side> sides = new ArrayList<>();
    private final Optional<Peer> peer;

    LoadRotation(BenchPlan plan, BenchReport report, Optional<Peer> peer) {
        this.plan = plan;
        this.pace = plan.pace();
        this.report = report;
        this.workloads = plan.workloads().stream()
                .filter(workload -> workload != Workload.CONTEND)
                .toList();
        this.peer = peer;
    }

    /** Makes the accounts. */
    void setUp(TemporaryWorkspace scope, RunningServer server, ServerShape shape)
            throws IOException, InterruptedException {
        if (plan.speaks(ClientProtocol.NATIVE)) {
            sides.add(new Side(shape, ClientProtocol.NATIVE, new NativeLoad(server, pace.clients())));
        }
        if (plan.speaks(ClientProtocol.PADLOC)) {
            sides.add(new Side(shape, ClientProtocol.PADLOC, new PadlocLoad(scope, server, pace.clients())));
        }
        for (Side side : sides) {
            for (Workload workload : loops()) {
                side.driver().prepare(workload, Duration.ZERO);
            }
        }
        report.note(shape.title() + ": " + server.database().describe() + "; " + pace + ".");
    }

    /** @param isNew whether its processes have just started, so that their first minute is reported */
    void warmUp(RunningServer server, boolean isNew) throws IOException, InterruptedException {
        Duration left = Duration.ofSeconds(pace.warmUp());
        Duration share = FIRST_MINUTE.dividedBy(Math.max(1, sides.size() * loops().size()));
        if (isNew && left.compareTo(share) >= 0) {
            for (int round = 0; round < FIRST_MINUTE_ROUNDS; round++) {
                for (Workload workload : loops()) {
                    for (Side side : sides) {
                        Duration length = share.dividedBy(FIRST_MINUTE_ROUNDS);
                        report.addFirstMinute(side.row(workload), window(server, side.driver(), workload, length));
                    }
                }
            }
            left = left.minus(share);
        }
        for (long round = 0; round < left.dividedBy(pace.windowLength()); round++) {
            for (Workload workload : workloads) {
                for (Side side : sides) {
                    report.check("Warm-up, " + side.row(workload), window(server, side.driver(), workload));
                }
            }
        }
    }

    void measure(RunningServer server) throws IOException, InterruptedException {
        for (int round = 0; round < SHORT_WARM_UP_ROUNDS; round++) {
            for (Workload workload : loops()) {
                sides.forEach(side -> bare(side, workload));
                if (peer.isPresent()) {
                    report.check("Warm-up, Padloc, " + workload.word(), window(peer.get(), workload));
                }
            }
        }
        for (int round = 0; round < pace.rounds(); round++) {
            for (Workload workload : workloads) {
                compare(server, workload);
            }
        }
        for (Side side : sides) {
            if (plan.workloads().contains(Workload.CONTEND) && side.driver() instanceof PadlocLoad driver) {
                contend(side.shape(), server, driver);
            }
        }
    }

    void contend(ServerShape shape, RunningServer server, PadlocLoad driver) throws IOException, InterruptedException {
        report.add(
                new LoadRow(shape, ClientProtocol.PADLOC, Workload.CONTEND),
                LoadRound.alone(window(server, driver, Workload.CONTEND)));
        driver.countLostWrites(shape, report);
    }

    /** Padloc's window follows that of the first protocol, and so lies between the two. */
    private void compare(RunningServer server, Workload workload) throws IOException, InterruptedException {
        double padlocMillis = Double.NaN;
        for (Side side : sides) {
            WindowFigures figures = window(server, side.driver(), workload);
            if (side.equals(sides.get(0)) && peer.isPresent()) {
                var row = new LoadRow(ServerShape.PADLOC, ClientProtocol.PADLOC, workload.atPadloc());
                WindowFigures other = window(peer.get(), row.workload());
                report.add(row, LoadRound.alone(other));
                padlocMillis = other.cost();
            }
            report.add(side.row(workload), new LoadRound(figures, padlocMillis, bare(side, workload)));
        }
    }

    private static LoadRound.Bare bare(Side side, Workload workload) {
        return new LoadRound.Bare(
                BareWork.arithmeticMillis(side.protocol(), workload),
                BareWork.socketMillis(side.shape(), side.protocol(), workload));
    }

    /** The workloads that run for a time. The idle sessions are opened later, since their logins are a warm-up too. */
    private List<Workload> loops() {
        return workloads.stream()
                .filter(workload -> workload != Workload.SESSIONS)
                .toList();
    }

    private WindowFigures window(Peer padloc, Workload workload) throws IOException, InterruptedException {
        return window(padloc.server(), padloc.driver(), workload);
    }

    private WindowFigures window(RunningServer server, LoadDriver driver, Workload workload)
            throws IOException, InterruptedException {
        return window(server, driver, workload, pace.windowLength());
    }

    private static WindowFigures window(RunningServer server, LoadDriver driver, Workload workload, Duration length)
            throws IOException, InterruptedException {
        return LoadWindow.measure(server, driver.prepare(workload, length));
    }
}
