package dev.hasp.systemtests.cluster;

import dev.hasp.systemtests.fixture.ClusterProcesses;
import dev.hasp.systemtests.fixture.Faults;
import dev.hasp.systemtests.fixture.TestServer;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

@Isolated
class KillTest {
    private final ClusterProcesses cluster = TestServer.cluster();

    @Test
    void killingEachProcessInTurnLosesNoWriteNoMailAndNoSession() {
        Load load = new Load();
        try (load) {
            for (int round = 0; round < Integer.getInteger("hasp.rounds", 1); round++) {
                for (List<String> victim : victims(round % 2 + 1)) {
                    Instant killed = Instant.now();
                    cluster.killAndAwaitRestart(victim);
                    load.awaitProgress(1);
                    System.out.printf(
                            "%s killed, and all well after %d s: %s%n",
                            victim, Duration.between(killed, Instant.now()).toSeconds(), load);
                }
                cluster.smtp().kill();
                try {
                    load.awaitProgress(3);
                } finally {
                    cluster.smtp().start();
                }
                System.out.println("smtp killed and started again: " + load);
            }
        }

        cluster.awaitReady(cluster.names());
        load.assertNothingIsLost();
        load.assertEachFailureWasAnOutage();
    }

    /** A MongoDB that {@code HASP_TEST_MONGODB_URL} names is not the tests' to kill. */
    private List<List<String>> victims(int replica) {
        List<String> replicas = Faults.replicas(replica, "vault", "mail");
        Stream<String> stores = Stream.of("kafka", "postgres", "mongodb")
                .filter(name -> !name.equals("mongodb") || System.getenv("HASP_TEST_MONGODB_URL") == null);
        return Stream.concat(
                        Faults.LONG_RUN ? replicas.stream().map(List::of) : Stream.of(replicas), stores.map(List::of))
                .toList();
    }
}
