package dev.hasp.bench.scale;

import dev.hasp.bench.load.TimedHttpClient;
import dev.hasp.bench.report.BenchReport;
import dev.hasp.bench.report.PerformanceTarget;
import dev.hasp.bench.report.Statistics;
import dev.hasp.bench.rig.CommandResult;
import dev.hasp.bench.rig.HaspLauncher;
import dev.hasp.bench.rig.RunningServer;
import dev.hasp.bench.rig.StandaloneLauncher;
import dev.hasp.bench.rig.TemporaryWorkspace;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** How soon the server is ready, and how soon the command answers. */
public final class StartUpTimes {

    private static final int RESTARTS = 3;
    private static final int READY_SECONDS = 4;
    /** After its first reads the launcher archives their classes in the background, once for each build. */
    private static final Duration WARM_UP = Duration.ofSeconds(15);

    private static final int COMMANDS = 9;
    private static final int ALLOWANCE_MILLIS = 300;

    private StartUpTimes() {}

    /** Gives the server that runs afterwards. */
    public static StandaloneLauncher restarts(TemporaryWorkspace scope, StandaloneLauncher first, BenchReport report)
            throws IOException {
        StandaloneLauncher running = first;
        List<Double> seconds = new ArrayList<>();
        while (seconds.size() < RESTARTS) {
            running = running.restart(scope, Map.of());
            Duration answer = TimedHttpClient.to(running.server())
                    .get("/health/ready")
                    .expecting(200)
                    .time();
            seconds.add(running.startTime().plus(answer).toMillis() / 1000.0);
        }
        report.add(PerformanceTarget.atMost(
                "Ready after a restart", Statistics.median(seconds), Double.NaN, "s", READY_SECONDS));
        return running;
    }

    static double bareJvmMillis(TemporaryWorkspace scope) throws IOException, InterruptedException {
        var bare = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                HaspLauncher.CHECKOUT.resolve("bench/target/classes").toString(),
                MinimalProgram.class.getName());
        return CommandResult.run(scope, bare).expecting(0).millis();
    }

    /** The two take turns, so that whatever else the machine does falls on both. */
    public static void itemGet(TemporaryWorkspace scope, RunningServer server, BenchReport report)
            throws IOException, InterruptedException {
        CommandUser terminal = CommandUser.signUp(scope, server);
        terminal.hasp("item", "add", "GitHub", "--generate");
        String[] get = {"item", "get", "GitHub", "--field", "password"};
        for (long start = System.nanoTime(); System.nanoTime() - start < WARM_UP.toNanos(); ) {
            terminal.hasp(get);
        }
        List<Double> gets = new ArrayList<>();
        List<Double> lines = new ArrayList<>();
        while (gets.size() < COMMANDS) {
            gets.add(terminal.hasp(get).millis());
            lines.add(bareJvmMillis(scope));
        }
        double line = Statistics.median(lines);
        report.add(PerformanceTarget.atMost(
                "An unlocked `hasp item get` without the resident process, against a JVM that prints a line",
                Statistics.median(gets),
                line,
                "ms",
                2 * line + ALLOWANCE_MILLIS));
    }
}
