package dev.hasp.systemtests.cluster;

import dev.hasp.systemtests.deploy.Cleanup;
import dev.hasp.systemtests.deploy.Daemon;
import dev.hasp.systemtests.deploy.Folder;
import dev.hasp.systemtests.deploy.Node;
import dev.hasp.systemtests.deploy.Postgres;
import dev.hasp.systemtests.deploy.Program;
import dev.hasp.systemtests.fixture.ClusterProcesses;
import dev.hasp.systemtests.fixture.PostgresPair;
import dev.hasp.systemtests.fixture.Relay;
import dev.hasp.testkit.AtOnce;
import dev.hasp.testkit.Call;
import dev.hasp.testkit.CheapRsaKeys;
import dev.hasp.testkit.Eventually;
import dev.hasp.testkit.Loopback;
import dev.hasp.testkit.SmtpServer;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Two replicas of every process, on stores that are replicated as in production. Nothing restarts a process that ends. */
final class ReplicatedCluster {
    private record Replica(String application, int number, int port) {
        String name() {
            return application + "-" + number;
        }

        boolean passes(String probe) {
            try {
                return new Call(at(port), "GET", probe).send().status() == 200;
            } catch (CompletionException noAnswer) {
                return false;
            }
        }
    }

    final SmtpServer smtp;
    final ThreeBrokers kafka;
    final MongoSet mongodb;
    final PostgresPair postgres;

    private final Map<String, String> settings = new HashMap<>();
    private final List<Replica> replicas = ClusterProcesses.APPLICATIONS.stream()
            .flatMap(application -> Stream.of(1, 2).map(n -> new Replica(application, n, Loopback.freePort())))
            .toList();
    private final Folder folder;
    private final Relay balancer;

    ReplicatedCluster(Cleanup cleanup) throws IOException {
        CheapRsaKeys.install();
        folder = cleanup.add(new Folder());
        Path hosts = Node.writeHosts(folder, List.of());
        smtp = cleanup.add(new SmtpServer().start());
        kafka = new ThreeBrokers(cleanup, hosts);
        mongodb = new MongoSet(cleanup);
        postgres = cleanup.add(startPostgres(cleanup));
        Program.ofProject("hasp").with("keys", "create", folder.resolve("keys")).output();
        List<Replica> gateways = replicasOf("gateway");
        AtomicInteger turn = new AtomicInteger();
        balancer = cleanup.add(new Relay(client ->
                Relay.to(gateways.get(turn.getAndIncrement() % 2).port()).serve(client)));
        kafka.awaitStart();

        describe();
        // Two at a time, so that a slow machine still starts each within the deadline.
        for (String application : ClusterProcesses.APPLICATIONS) {
            Map<Replica, Daemon> started = new HashMap<>();
            replicasOf(application).forEach(replica -> started.put(replica, cleanup.add(start(replica, hosts))));
            started.forEach((replica, process) -> process.awaitPort(replica.port()));
        }
        Eventually.until("readiness", () -> failing("/health/ready").isEmpty());
    }

    URI url() {
        return at(balancer.port());
    }

    /** The names of the replicas that do not answer this probe with 200. */
    List<String> failing(String probe) {
        return AtOnce.run(replicas.size(), i -> Optional.of(replicas.get(i)).filter(replica -> !replica.passes(probe)))
                .stream()
                .flatMap(Optional::stream)
                .map(Replica::name)
                .toList();
    }

    private PostgresPair startPostgres(Cleanup cleanup) throws IOException {
        int port = Loopback.freePort();
        String password = UUID.randomUUID().toString();
        Postgres server = new Postgres(cleanup, port, password, Optional.empty());
        server.psql("postgres", password, "postgres")
                .output("CREATE ROLE hasp LOGIN PASSWORD '" + password + "'; CREATE DATABASE hasp OWNER hasp");
        settings.put("HASP_DATABASE_URL", "postgresql://hasp:%s@%s:%d/hasp".formatted(password, Loopback.HOST, port));
        return server.withStandby();
    }

    private void describe() {
        settings.put("HASP_HOST", Loopback.HOST);
        settings.put("HASP_PUBLIC_URL", url().toString());
        settings.put("HASP_RATE_LIMIT_SCALE", "10");
        settings.put("HASP_SMTP_URL", smtp.url(""));
        settings.put("HASP_KAFKA_URL", kafka.url());
        settings.put("HASP_MONGODB_URL", mongodb.url());
        for (String peer : List.of("auth", "vault", "org", "invite")) {
            settings.put(
                    "HASP_" + peer.toUpperCase(Locale.ROOT) + "_URL",
                    replicasOf(peer).stream()
                            .map(replica -> at(replica.port()).toString())
                            .collect(Collectors.joining(",")));
        }
    }

    private Daemon start(Replica replica, Path hosts) {
        String application = replica.application();
        Path jar = Program.ROOT
                .resolve(application.equals("gateway") ? application : application + "-service")
                .resolve("app/target/quarkus-app/quarkus-run.jar");
        Map<String, String> own = Map.of(
                "HASP_PORT", Integer.toString(replica.port()),
                "HASP_METRICS_PORT", Integer.toString(Loopback.freePort()),
                "HASP_KEYS_DIR", folder.resolve("keys/" + application).toString());
        return new Daemon(
                replica.name(),
                Program.java(hosts)
                        .with("-Djava.io.tmpdir=" + folder.child(replica.name()).path(), "-jar", jar)
                        .setting(settings)
                        .setting(own));
    }

    private List<Replica> replicasOf(String application) {
        return replicas.stream()
                .filter(replica -> replica.application().equals(application))
                .toList();
    }

    private static URI at(int port) {
        return URI.create("http://" + Loopback.HOST + ":" + port);
    }
}
