package dev.hasp.operations.cluster.doctor;

import static dev.hasp.testkit.Loopback.freePort;

import dev.hasp.cluster.events.KafkaUrl;
import java.io.IOException;
import java.io.StringReader;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import kafka.tools.StorageTool;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.utils.Time;

/** Real brokers in this JVM, with Kafka's default of one copy. The user {@code hasp} has only the rights that it is given. */
final class Brokers implements AutoCloseable {
    private static final String SETTINGS = """
            node.id=%1$d
            process.roles=%2$s
            listeners=CLIENT://127.0.0.1:%3$d,ADMIN://127.0.0.1:%4$d%5$s
            advertised.listeners=CLIENT://127.0.0.1:%3$d,ADMIN://127.0.0.1:%4$d
            controller.quorum.voters=1@127.0.0.1:%6$d
            listener.security.protocol.map=CLIENT:SASL_PLAINTEXT,ADMIN:PLAINTEXT,CONTROLLER:PLAINTEXT
            inter.broker.listener.name=ADMIN
            controller.listener.names=CONTROLLER
            sasl.enabled.mechanisms=PLAIN
            listener.name.client.plain.sasl.jaas.config=org.apache.kafka.common.security.plain.PlainLoginModule required user_hasp="test";
            authorizer.class.name=org.apache.kafka.metadata.authorizer.StandardAuthorizer
            super.users=User:ANONYMOUS
            offsets.topic.replication.factor=1
            offsets.topic.num.partitions=1
            group.initial.rebalance.delay.ms=0
            log.cleaner.dedupe.buffer.size=2097152
            controlled.shutdown.enable=false
            broker.session.timeout.ms=120000
            """;

    private final Path folder;
    private final int controllerPort = freePort();
    private final List<KafkaRaftServer> servers = new ArrayList<>();
    private final int clientPort = freePort();
    private final int adminPort = freePort();

    Brokers(Path folder) throws IOException {
        this.folder = folder;
        start("broker,controller", clientPort, adminPort, ",CONTROLLER://127.0.0.1:" + controllerPort);
    }

    void addBroker() throws IOException {
        start("broker", freePort(), freePort(), "");
    }

    KafkaUrl asHasp() {
        return KafkaUrl.parse("kafka://hasp:test@127.0.0.1:" + clientPort + "?mechanism=PLAIN");
    }

    KafkaUrl asOperator() {
        return KafkaUrl.parse("kafka://127.0.0.1:" + adminPort);
    }

    Admin admin() {
        return asOperator().admin(Duration.ofMinutes(2));
    }

    @Override
    public void close() {
        for (int node = servers.size() - 1; node >= 0; node--) {
            servers.get(node).shutdown();
        }
    }

    private void start(String roles, int client, int admin, String controller) throws IOException {
        int node = servers.size() + 1;
        Properties settings = new Properties();
        settings.load(new StringReader(SETTINGS.formatted(node, roles, client, admin, controller, controllerPort)));
        settings.setProperty("log.dirs", folder.resolve("log-" + node).toString());
        Path file = folder.resolve(node + ".properties");
        try (Writer out = Files.newBufferedWriter(file)) {
            settings.store(out, null);
        }
        StorageTool.execute(
                new String[] {"format", "--cluster-id=aGFzcC10cmlhbC1rYWZrYQ", "--config=" + file}, System.out);
        KafkaRaftServer server = new KafkaRaftServer(KafkaConfig.fromProps(settings, false), Time.SYSTEM);
        servers.add(server);
        server.startup();
    }
}
