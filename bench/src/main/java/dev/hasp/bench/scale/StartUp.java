package dev.hasp.bench.scale;

import dev.hasp.bench.load.Wire;
import dev.hasp.bench.report.Report;
import dev.hasp.bench.report.Statistics;
import dev.hasp.bench.report.Target;
import dev.hasp.bench.rig.Finished;
import dev.hasp.bench.rig.Launcher;
import dev.hasp.bench.rig.Scope;
import dev.hasp.bench.rig.Server;
import dev.hasp.bench.rig.Standalone;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** How soon the server is ready, and how soon the command answers. */
public final class StartUp {

    private static final int RESTARTS = 3;
    private static final int READY_SECONDS = 4;
    /** After its first reads the launcher archives their classes in the background, once for each build. */
    private static final Duration WARM_UP = Duration.ofSeconds(15);

    private static final int COMMANDS = 9;
    private static final int ALLOWANCE_MILLIS = 300;

    private StartUp() {}

    /** Gives the server that runs afterwards. */
    public static Standalone restarts(Scope scope, Standalone first, Report report) throws IOException {
        Standalone running = first;
        List<Double> seconds = new ArrayList<>();
        while (seconds.size() < RESTARTS) {
            running = running.restart(scope, Map.of());
            Duration answer = Wire.to(running.server())
                    .get("/health/ready")
                    .expecting(200)
                    .time();
            seconds.add(running.startTime().plus(answer).toMillis() / 1000.0);
        }
        report.add(Target.atMost("Ready after a restart", Statistics.median(seconds), Double.NaN, "s", READY_SECONDS));
        return running;
    }

    /** The two take turns, so that whatever else the machine does falls on both. */
    public static void itemGet(Scope scope, Server server, Report report) throws IOException, InterruptedException {
        Terminal terminal = Terminal.signUp(scope, server);
        terminal.hasp("item", "add", "GitHub", "--generate");
        var bare = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                Launcher.CHECKOUT.resolve("bench/target/classes").toString(),
                OneLine.class.getName());
        String[] get = {"item", "get", "GitHub", "--field", "password"};
        for (long start = System.nanoTime(); System.nanoTime() - start < WARM_UP.toNanos(); ) {
            terminal.hasp(get);
        }
        List<Double> gets = new ArrayList<>();
        List<Double> lines = new ArrayList<>();
        while (gets.size() < COMMANDS) {
            gets.add(terminal.hasp(get).millis());
            lines.add(Finished.run(scope, bare).expecting(0).millis());
        }
        double line = Statistics.median(lines);
        report.add(Target.atMost(
                "An unlocked `hasp item get`, against a JVM that prints a line",
                Statistics.median(gets),
                line,
                "ms",
                2 * line + ALLOWANCE_MILLIS));
    }
}
