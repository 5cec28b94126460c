package dev.hasp.systemtests.agent;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.cli.Hasp;
import dev.hasp.cli.shell.NoTerminal;
import dev.hasp.cli.shell.Shell;
import dev.hasp.client.machine.MachineToken;
import dev.hasp.systemtests.deploy.Folder;
import dev.hasp.systemtests.fixture.TestServer;
import dev.hasp.testkit.Eventually;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.net.URI;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/** {@code hasp agent} on a thread of this JVM. Its clock stands still unless a test moves it, so nothing expires unasked. */
final class RunningAgent implements AutoCloseable {
    private final Folder home = new Folder();
    private final ByteArrayOutputStream err = new ByteArrayOutputStream();
    private final CompletableFuture<Integer> status = new CompletableFuture<>();
    private final Thread thread;
    private final URI url;
    private volatile Instant now = Instant.now();

    RunningAgent() {
        this(TestServer.shared().url());
    }

    RunningAgent(URI server, String... options) {
        var out = new ByteArrayOutputStream();
        InstantSource time = () -> now;
        var shell = new Shell(
                Map.of("HASP_HOME", home.path().toString()),
                InputStream.nullInputStream(),
                out,
                err,
                new NoTerminal(),
                time.withZone(ZoneOffset.UTC),
                new SecureRandom());
        String[] words = Stream.concat(
                        Stream.of("agent", "--port", "0", "--server", server.toString()), Stream.of(options))
                .toArray(String[]::new);
        thread = new Thread(() -> status.complete(Hasp.run(shell, words)));
        thread.start();
        Eventually.until("the agent's URL", () -> out.toString(UTF_8).endsWith("\n") || status.isDone());
        assertThat(status).as(err.toString(UTF_8)).isNotDone();
        url = URI.create(out.toString(UTF_8).strip());
    }

    URI url() {
        return url;
    }

    Caller as(MachineToken token) {
        return new Caller(url, token.reveal());
    }

    void pass(Duration time) {
        now = now.plus(time);
    }

    long metric(String name) {
        return new Caller(url, "")
                .get("/metrics")
                .body()
                .lines()
                .filter(line -> line.startsWith("hasp_agent_" + name + " "))
                .mapToLong(line -> Long.parseLong(line.substring(line.indexOf(' ') + 1)))
                .findFirst()
                .orElseThrow();
    }

    /** Whatever a test has done, the agent must have logged nothing and written no file. */
    @Override
    public void close() {
        thread.interrupt();
        try (home) {
            assertThat(status.join()).isZero();
            assertThat(err.toString(UTF_8)).isEmpty();
            assertThat(home.path()).isEmptyDirectory();
        }
    }
}
