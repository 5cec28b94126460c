package dev.hasp.systemtests.cluster;

import dev.hasp.systemtests.deploy.Cleanup;
import dev.hasp.systemtests.deploy.Daemon;
import dev.hasp.systemtests.deploy.Folder;
import dev.hasp.systemtests.deploy.Kafka;
import dev.hasp.systemtests.fixture.StoreLine;
import dev.hasp.testkit.Loopback;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A Kafka cluster of three, each also a controller. Only its clients take the lines. */
final class ThreeBrokers {
    private static final String SETTINGS = """
            process.roles=broker,controller
            node.id=%1$d
            listeners=CLIENT://127.0.0.1:%2$d,BROKERS://127.0.0.1:%4$d,CONTROLLER://127.0.0.1:%5$d
            advertised.listeners=CLIENT://127.0.0.1:%3$d,BROKERS://127.0.0.1:%4$d
            listener.security.protocol.map=CLIENT:PLAINTEXT,BROKERS:PLAINTEXT,CONTROLLER:PLAINTEXT
            inter.broker.listener.name=BROKERS
            controller.listener.names=CONTROLLER
            controller.quorum.voters=%6$s
            log.dirs=%7$s
            auto.create.topics.enable=false
            default.replication.factor=3
            min.insync.replicas=2
            offsets.topic.num.partitions=3
            group.initial.rebalance.delay.ms=0
            log.cleaner.dedupe.buffer.size=8388608
            initial.broker.registration.timeout.ms=240000
            """;

    private final List<StoreLine> lines = new ArrayList<>();
    private final List<Daemon> brokers = new ArrayList<>();

    /** Does not wait for them. */
    ThreeBrokers(Cleanup cleanup, Path hosts) throws IOException {
        List<Integer> controllers = Stream.generate(Loopback::freePort).limit(3).toList();
        String voters = IntStream.range(0, 3)
                .mapToObj(id -> id + "@" + Loopback.HOST + ":" + controllers.get(id))
                .collect(Collectors.joining(","));
        for (int id = 0; id < 3; id++) {
            Folder folder = cleanup.add(new Folder());
            int port = Loopback.freePort();
            StoreLine line = cleanup.add(new StoreLine(Loopback.freePort(), port));
            String settings = SETTINGS.formatted(
                    id, port, line.port(), Loopback.freePort(), controllers.get(id), voters, folder.resolve("log"));
            lines.add(line);
            brokers.add(Kafka.start(cleanup, folder.write("kafka.properties", settings), hosts));
        }
    }

    void awaitStart() {
        brokers.forEach(Kafka::awaitStart);
    }

    String url() {
        return lines.stream()
                .map(line -> Loopback.HOST + ":" + line.port())
                .collect(Collectors.joining(",", "kafka://", ""));
    }

    List<StoreLine> lines() {
        return lines;
    }

    /** {@code kill -9}. Each broker leads a third of every topic's partitions. */
    void killOneBroker() {
        brokers.get(0).close();
    }
}
