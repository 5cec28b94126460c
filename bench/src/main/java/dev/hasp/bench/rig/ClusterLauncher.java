package dev.hasp.bench.rig;

import dev.hasp.api.json.Json;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * {@code ./hasp cluster up}, with one replica of each application. Calls go straight to the gateway, since a deployment's
 * load balancer is not Hasp's.
 */
public final class ClusterLauncher {

    private static final Set<String> STORES = Set.of("postgres", "mongodb", "kafka");
    private static final String REPLICA = "-1";

    record Status(List<Entry> processes) {}

    record Entry(String name, long pid, Map<String, Integer> ports, String log) {
        URI url() {
            return URI.create("http://" + TemporaryWorkspace.HOST + ":" + ports.get("http"));
        }

        String application() {
            return name.replace(REPLICA, "");
        }
    }

    private final TemporaryWorkspace scope;
    private final Path folder;
    private final List<Entry> replicas;
    private final RunningServer server;

    private ClusterLauncher(TemporaryWorkspace scope, Mailbox mail, Status status) throws IOException {
        this.scope = scope;
        this.folder = HaspLauncher.data(scope).resolve("cluster");
        this.replicas = status.processes().stream()
                .filter(entry -> entry.name().endsWith(REPLICA))
                .toList();
        this.server = new RunningServer(
                replicas.stream()
                        .filter(entry -> entry.application().equals("gateway"))
                        .findFirst()
                        .orElseThrow()
                        .url(),
                mail,
                ServerDatabase.in(folder),
                replicas.stream().collect(Collectors.toMap(Entry::application, Entry::pid)),
                status.processes().stream()
                        .filter(entry -> STORES.contains(entry.name()))
                        .collect(Collectors.toMap(Entry::name, Entry::pid)));
    }

    public static ClusterLauncher start(TemporaryWorkspace scope, Mailbox mail, Map<String, String> limits)
            throws IOException, InterruptedException {
        ProcessBuilder down = command(scope, mail, limits, "cluster", "down");
        scope.onClose(() ->
                down.redirectOutput(ProcessBuilder.Redirect.DISCARD).start().waitFor());
        Path output = scope.folder().resolve("cluster.json");
        Process up = scope.start(command(scope, mail, limits, "cluster", "up", "--port", "0", "--json")
                .redirectOutput(output.toFile()));
        if (!up.waitFor(HaspLauncher.PATIENCE.toSeconds(), TimeUnit.SECONDS) || up.exitValue() != 0) {
            throw new IOException("the cluster did not start: " + Files.readString(output));
        }
        return new ClusterLauncher(scope, mail, Json.read(Files.readAllBytes(output), Status.class));
    }

    /** With the replicas of {@code hasp cluster up}, whose JVMs are tuned to start quickly. It is for setting things up. */
    public RunningServer server() {
        return server;
    }

    /** Replaces each replica by a new one with the same settings and port, in a JVM like a pod's. */
    public RunningServer deploy() throws IOException {
        Map<Entry, ProcessBuilder> commands = new HashMap<>();
        for (Entry replica : replicas) {
            commands.put(replica, deployed(replica));
            Files.createFile(folder.resolve("run").resolve(replica.name() + ".hold"));
        }
        if (!PollingWait.atMost(
                HaspLauncher.PATIENCE, () -> replicas.stream().noneMatch(old -> ProcFiles.isRunning(old.pid())))) {
            throw new IOException("the replicas did not stop");
        }
        Map<String, Long> pids = new TreeMap<>();
        List<ProcessHandle> started = new ArrayList<>();
        for (Map.Entry<Entry, ProcessBuilder> replica : commands.entrySet()) {
            Process process = scope.start(replica.getValue());
            started.add(process.toHandle());
            pids.put(replica.getKey().application(), process.pid());
        }
        // Each lingers a while when it is asked to stop, so all are asked at once.
        scope.onClose(() -> started.forEach(ProcessHandle::destroy));
        for (Entry replica : replicas) {
            awaitReady(replica, Objects.requireNonNull(pids.get(replica.application())));
        }
        return new RunningServer(server.url(), server.mail(), server.database(), pids, server.stores());
    }

    private static ProcessBuilder command(
            TemporaryWorkspace scope, Mailbox mail, Map<String, String> limits, String... arguments) {
        ProcessBuilder command = HaspLauncher.server(scope, mail, limits, arguments);
        // The caller's are for the replicas that are measured.
        command.environment().remove("JAVA_OPTS");
        return command;
    }

    private ProcessBuilder deployed(Entry replica) throws IOException {
        List<String> local = ProcFiles.words(replica.pid(), "cmdline");
        var command = new ProcessBuilder(local.get(0), "-Djava.io.tmpdir=" + scope.folder());
        command.command().addAll(ImageOptions.of(HaspLauncher.CHECKOUT));
        Stream.of(System.getenv().getOrDefault("JAVA_OPTS", "").split("\\s+"))
                .filter(option -> !option.isEmpty())
                .forEach(option -> command.command().add(option.replace("{}", replica.application())));
        command.command().addAll(local.subList(local.indexOf("-jar"), local.size()));
        command.environment().clear();
        ProcFiles.words(replica.pid(), "environ").stream()
                .map(variable -> variable.split("=", 2))
                .forEach(variable -> command.environment().put(variable[0], variable[1]));
        return command.redirectErrorStream(true)
                .redirectOutput(Path.of(replica.log()).toFile());
    }

    private static void awaitReady(Entry replica, long pid) throws IOException {
        URI probe = replica.url().resolve("/health/ready");
        if (!PollingWait.atMost(HaspLauncher.PATIENCE, () -> !ProcFiles.isRunning(pid) || answers(probe))
                || !ProcFiles.isRunning(pid)) {
            throw new IOException(replica.name() + " did not start: " + Files.readString(Path.of(replica.log())));
        }
    }

    private static boolean answers(URI probe) {
        try {
            var call = (HttpURLConnection) probe.toURL().openConnection(Proxy.NO_PROXY);
            call.setReadTimeout(10_000);
            int status = call.getResponseCode();
            call.disconnect();
            return status == 200;
        } catch (IOException e) {
            return false;
        }
    }
}
