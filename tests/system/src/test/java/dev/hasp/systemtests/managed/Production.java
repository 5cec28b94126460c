package dev.hasp.systemtests.managed;

import dev.hasp.systemtests.deploy.Authority;
import dev.hasp.systemtests.deploy.Cleanup;
import dev.hasp.systemtests.deploy.Folder;
import dev.hasp.systemtests.deploy.Mailpit;
import dev.hasp.systemtests.deploy.Manifests;
import dev.hasp.systemtests.deploy.Mongo;
import dev.hasp.systemtests.deploy.Node;
import dev.hasp.systemtests.deploy.Processes;
import dev.hasp.systemtests.deploy.Program;
import dev.hasp.systemtests.fixture.Relay;
import dev.hasp.testkit.Loopback;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;

/** The production overlay, set up as docs/hosting/kubernetes.md says, on stores whose certificates are from a private authority. */
final class Production {
    static final String MONGODB = "mongodb.managed.test";
    static final String SMTP = "smtp.managed.test";

    private static final String COLLECTOR = "collector.managed.test";
    private static final String OVERLAY = """
            namespace: hasp
            resources: [%1$s/overlays/production]
            components: [%1$s/components/tracing]
            configMapGenerator:
              - name: hasp-settings
                behavior: merge
                literals: [HASP_KAFKA_PREFIX=%2$s, "HASP_OTLP_URL=https://%3$s:%4$d"]
            """;

    final Folder folder;
    final Authority authority;
    final ManagedKafka kafka;
    final ManagedPostgres postgres;
    final Collector collector;
    final Mailpit inbox;
    final Processes hasp;

    private final Cleanup cleanup;
    private final String mongoPassword = UUID.randomUUID().toString();
    private final String smtpLogin = "hasp:" + UUID.randomUUID();
    private final Map<String, Relay> relays = new HashMap<>();

    Production(Cleanup cleanup) throws Exception {
        this.cleanup = cleanup;
        folder = cleanup.add(new Folder());
        authority = Authority.create(folder.child("provider"));
        collector = cleanup.add(new Collector(authority.issue(COLLECTOR).serverContext()));
        Manifests overlay = render();
        kafka = new ManagedKafka(cleanup, authority);
        postgres = new ManagedPostgres(cleanup, authority);
        relays.put(ManagedKafka.HOST, kafka.relay());
        relays.put(ManagedPostgres.HOST, postgres.relay());
        startMongo();
        inbox = startSmtp();

        Authority services = new Authority(folder.child("services"));
        Manifests manifests = overlay.plus(Processes.keySecrets(folder))
                .plus(connections())
                .plus(Program.ofProject("deploy/k8s/tls-secrets")
                        .with(services.folder().path(), authority.certificate())
                        .output());
        Node node =
                new Node(manifests, folder, List.of(ManagedKafka.HOST, ManagedPostgres.HOST, MONGODB, SMTP, COLLECTOR));
        for (String service : List.of("hasp-vault", "hasp-org")) {
            node.reroute(service + ":8420", addRelay(service, node.port(service, 8420)));
        }
        kafka.provision();
        hasp = new Processes(node, cleanup, Optional.of(services.clientContext())).start();
    }

    /** What stands between Hasp's processes and this host. */
    Relay relay(String host) {
        return relays.get(host);
    }

    private Manifests render() throws IOException {
        Folder overlay = folder.child("overlay");
        Path k8s = overlay.path()
                .toRealPath()
                .relativize(Program.ROOT.resolve("deploy/k8s").toRealPath());
        overlay.write("kustomization.yaml", OVERLAY.formatted(k8s, ManagedKafka.PREFIX, COLLECTOR, collector.port()));
        return Manifests.render(overlay.path());
    }

    private void startMongo() throws IOException {
        int port = Loopback.freePort();
        Mongo.start(
                cleanup,
                port,
                mongoPassword,
                "--tlsMode=requireTLS",
                "--tlsCertificateKeyFile=" + authority.issue(MONGODB).bundle(),
                "--tlsCAFile=" + authority.certificate(),
                "--tlsAllowConnectionsWithoutCertificates");
        addRelay(MONGODB, port);
    }

    private Mailpit startSmtp() throws IOException {
        int port = Loopback.freePort();
        Authority.Identity identity = authority.issue(SMTP);
        addRelay(SMTP, port);
        return cleanup.add(Mailpit.start(
                port,
                smtpLogin,
                "--smtp-require-tls",
                "--smtp-tls-cert=" + identity.certificate(),
                "--smtp-tls-key=" + identity.key()));
    }

    private int addRelay(String host, int port) throws IOException {
        relays.put(host, cleanup.add(new Relay(Relay.to(port))));
        return relay(host).port();
    }

    /** Each file ends with a line break, as an editor leaves it. */
    private String connections() {
        Folder files = folder.child("connections");
        ManagedPostgres.SERVICES.forEach(name -> files.write(name + "-database-url", postgres.url(name) + "\n"));
        files.write("owner-database-url", postgres.ownersUrl() + "\n");
        files.write("backup-passphrase", UUID.randomUUID() + "\n");
        files.write("kafka-url", kafka.url() + "\n");
        files.write(
                "smtp-url",
                "smtps://%s@%s:%d\n".formatted(smtpLogin, SMTP, relay(SMTP).port()));
        files.write(
                "mongodb-url",
                "mongodb://hasp_vault:%s@%s:%d/hasp?tls=true\n"
                        .formatted(mongoPassword, MONGODB, relay(MONGODB).port()));
        return Program.installed("kubectl", "kubernetes-client")
                .with("--kubeconfig=/dev/null", "--server=http://" + Loopback.HOST + ":" + Loopback.freePort())
                .with("create", "secret", "generic", "hasp-connections", "--from-file", files.path())
                .with("--dry-run=client", "--output=yaml")
                .output();
    }
}
