package dev.hasp.bench.rig;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Starts what serves Vault's key-value API: Hasp's agent, or Vault itself to hold it against. */
public final class KeyValueServer {
    private KeyValueServer() {}

    /** The Hasp server and its database count as its stores, so that the confirmations are part of a read's cost. */
    public static RunningServer agent(TemporaryWorkspace scope, RunningServer hasp) throws IOException {
        int port = TemporaryWorkspace.freePort();
        ProcessBuilder agent = HaspLauncher.command(
                Map.of("HASP_HOME", scope.folder().resolve("agent").toString()),
                "agent",
                "--port",
                Integer.toString(port),
                "--server",
                hasp.url().toString());
        Map<String, Long> behind = new HashMap<>(hasp.applications());
        behind.putAll(hasp.stores());
        return start(scope, "the agent", agent.redirectError(ProcessBuilder.Redirect.INHERIT), port, hasp, behind);
    }

    /** Nothing if {@code vault} is not on the path. None of the caller's settings passes, and no token is saved. */
    public static Optional<RunningServer> vault(TemporaryWorkspace scope, RunningServer hasp, String rootToken)
            throws IOException {
        Optional<Path> program = Stream.of(
                        System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
                .map(folder -> Path.of(folder, "vault"))
                .filter(Files::isExecutable)
                .findFirst();
        if (program.isEmpty()) {
            return Optional.empty();
        }
        int port = TemporaryWorkspace.freePort();
        var vault = new ProcessBuilder(
                program.get().toString(),
                "server",
                "-dev",
                "-dev-no-store-token",
                "-dev-listen-address=" + TemporaryWorkspace.HOST + ":" + port);
        vault.environment().clear();
        vault.environment().putAll(Map.of("HOME", scope.folder().toString(), "VAULT_DEV_ROOT_TOKEN_ID", rootToken));
        return Optional.of(start(scope, "vault", vault.redirectErrorStream(true), port, hasp, Map.of()));
    }

    private static RunningServer start(
            TemporaryWorkspace scope,
            String name,
            ProcessBuilder command,
            int port,
            RunningServer hasp,
            Map<String, Long> stores)
            throws IOException {
        Process process = scope.start(command.redirectOutput(ProcessBuilder.Redirect.DISCARD));
        PollingWait.forPort(name, process, port);
        URI url = URI.create("http://" + TemporaryWorkspace.HOST + ":" + port);
        return new RunningServer(url, hasp.mail(), hasp.database(), Map.of(name, process.pid()), stores);
    }
}
