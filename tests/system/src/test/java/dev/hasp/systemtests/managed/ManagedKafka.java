package dev.hasp.systemtests.managed;

import dev.hasp.systemtests.deploy.Authority;
import dev.hasp.systemtests.deploy.Cleanup;
import dev.hasp.systemtests.deploy.Daemon;
import dev.hasp.systemtests.deploy.Folder;
import dev.hasp.systemtests.deploy.Kafka;
import dev.hasp.systemtests.deploy.Node;
import dev.hasp.systemtests.fixture.Relay;
import dev.hasp.testkit.Loopback;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.ScramCredentialInfo;
import org.apache.kafka.clients.admin.ScramMechanism;
import org.apache.kafka.clients.admin.UserScramCredentialUpsertion;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;

/** A broker that demands TLS and SCRAM, and gives Hasp only the topics and rights that docs/hosting/kubernetes.md demands. */
final class ManagedKafka {
    static final String HOST = "kafka.managed.test";
    static final String PREFIX = "acme.hasp.";

    private static final String SETTINGS = """
            process.roles=broker,controller
            node.id=1
            listeners=CLIENT://127.0.0.1:%1$d,ADMIN://127.0.0.1:%2$d,CONTROLLER://127.0.0.1:%3$d
            advertised.listeners=CLIENT://%4$s,ADMIN://127.0.0.1:%2$d
            listener.security.protocol.map=CLIENT:SASL_SSL,ADMIN:PLAINTEXT,CONTROLLER:PLAINTEXT
            inter.broker.listener.name=ADMIN
            controller.listener.names=CONTROLLER
            controller.quorum.voters=1@127.0.0.1:%3$d
            sasl.enabled.mechanisms=SCRAM-SHA-512
            listener.name.client.scram-sha-512.sasl.jaas.config=org.apache.kafka.common.security.scram.ScramLoginModule required;
            ssl.keystore.type=PEM
            ssl.keystore.location=%5$s
            authorizer.class.name=org.apache.kafka.metadata.authorizer.StandardAuthorizer
            super.users=User:ANONYMOUS
            log.dirs=%6$s
            offsets.topic.replication.factor=1
            offsets.topic.num.partitions=1
            group.initial.rebalance.delay.ms=0
            """;

    private final String password = UUID.randomUUID().toString();
    private final int adminPort = Loopback.freePort();
    private final Relay relay;
    private final Daemon broker;

    ManagedKafka(Cleanup cleanup, Authority authority) throws IOException {
        Folder folder = cleanup.add(new Folder());
        int port = Loopback.freePort();
        relay = cleanup.add(new Relay(Relay.to(port)));
        Path identity = authority.issue(HOST).bundle();
        String settings =
                SETTINGS.formatted(port, adminPort, Loopback.freePort(), address(), identity, folder.resolve("log"));
        broker = Kafka.start(
                cleanup, folder.write("kafka.properties", settings), Node.writeHosts(folder, List.of(HOST)));
    }

    /** Waits for the broker, and makes the user, the topics and the rights. */
    void provision() throws ExecutionException, InterruptedException {
        Kafka.awaitStart(broker);
        try (Admin admin = admin()) {
            var mechanism = new ScramCredentialInfo(ScramMechanism.SCRAM_SHA_512, 4096);
            admin.alterUserScramCredentials(List.of(new UserScramCredentialUpsertion("hasp", mechanism, password)))
                    .all()
                    .get();
            admin.createTopics(Stream.of("mail", "events", "retry", "dead")
                            .map(name -> new NewTopic(PREFIX + name, 2, (short) 1))
                            .toList())
                    .all()
                    .get();
            admin.createAcls(List.of(
                            allow(ResourceType.TOPIC, AclOperation.READ),
                            allow(ResourceType.TOPIC, AclOperation.WRITE),
                            allow(ResourceType.GROUP, AclOperation.READ)))
                    .all()
                    .get();
        }
    }

    /** Denies Hasp the reading of its topics while the work runs. */
    void withoutReading(Runnable work) throws ExecutionException, InterruptedException {
        AclBinding reading = allow(ResourceType.TOPIC, AclOperation.READ);
        try (Admin admin = admin()) {
            admin.deleteAcls(List.of(reading.toFilter())).all().get();
            try {
                work.run();
            } finally {
                admin.createAcls(List.of(reading)).all().get();
            }
        }
    }

    String url() {
        return "kafka+tls://hasp:" + password + "@" + address();
    }

    Relay relay() {
        return relay;
    }

    Set<String> topics() throws ExecutionException, InterruptedException {
        try (Admin admin = admin()) {
            return admin.listTopics().names().get();
        }
    }

    private String address() {
        return HOST + ":" + relay.port();
    }

    private Admin admin() {
        return Admin.create(Map.of("bootstrap.servers", Loopback.HOST + ":" + adminPort));
    }

    private static AclBinding allow(ResourceType type, AclOperation operation) {
        return new AclBinding(
                new ResourcePattern(type, PREFIX, PatternType.PREFIXED),
                new AccessControlEntry("User:hasp", "*", operation, AclPermissionType.ALLOW));
    }
}
