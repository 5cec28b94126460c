package dev.hasp.bench.rig;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * {@code ./hasp serve}. Each start in one scope finds the same data folder.
 *
 * @param startTime from the launch to the line that says it is ready
 */
public record StandaloneLauncher(RunningServer server, Process process, Duration startTime) {

    private static final Pattern READY = Pattern.compile("ready at (http://[0-9.:]+)\\s");

    public static StandaloneLauncher start(TemporaryWorkspace scope, Mailbox mail) throws IOException {
        return start(scope, mail, HaspLauncher.RAISED_LIMITS);
    }

    public static StandaloneLauncher start(TemporaryWorkspace scope, Mailbox mail, Map<String, String> settings)
            throws IOException {
        return start(scope, mail, TemporaryWorkspace.freePort(), settings);
    }

    /** Stops it, and starts it again at the same address. */
    public StandaloneLauncher restart(TemporaryWorkspace scope, Map<String, String> settings) throws IOException {
        TemporaryWorkspace.stop(process.toHandle());
        Map<String, String> all = new HashMap<>(HaspLauncher.RAISED_LIMITS);
        all.putAll(settings);
        return start(scope, server.mail(), server.url().getPort(), all);
    }

    public double peakMegabytes() {
        return ProcFiles.peakMegabytes(process.pid());
    }

    private static StandaloneLauncher start(
            TemporaryWorkspace scope, Mailbox mail, int port, Map<String, String> settings) throws IOException {
        Path output = Files.createTempFile(scope.folder(), "serve", ".out");
        ProcessBuilder serve = HaspLauncher.server(scope, mail, settings, "serve", "--port", Integer.toString(port));
        long start = System.nanoTime();
        Process process = scope.start(serve.redirectOutput(output.toFile()));
        PollingWait.atMost(HaspLauncher.PATIENCE, () -> urlIn(output).isPresent() || !process.isAlive());
        Duration time = Duration.ofNanos(System.nanoTime() - start);
        URI url = urlIn(output).orElseThrow(() -> new IOException("the server did not start"));

        ServerDatabase database = ServerDatabase.in(HaspLauncher.data(scope));
        // PostgreSQL outlives a server that is killed. The server goes first, or it would start another.
        Optional<ProcessHandle> postgres = ProcessHandle.of(database.pid());
        scope.onClose(() -> {
            TemporaryWorkspace.stop(process.toHandle());
            postgres.ifPresent(TemporaryWorkspace::stop);
        });
        return new StandaloneLauncher(
                new RunningServer(
                        url, mail, database, Map.of("server", process.pid()), Map.of("postgres", database.pid())),
                process,
                time);
    }

    private static Optional<URI> urlIn(Path output) {
        try {
            Matcher ready = READY.matcher(Files.readString(output));
            return ready.find() ? Optional.of(URI.create(ready.group(1))) : Optional.empty();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
