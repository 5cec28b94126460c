package dev.hasp.systemtests.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.systemtests.deploy.Cleanup;
import dev.hasp.systemtests.fixture.Faults;
import dev.hasp.systemtests.fixture.StoreLine;
import dev.hasp.testkit.Eventually;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.parallel.Isolated;

/** Every store loses a member and then its network, under load. {@link StoreFaultsTest} is the short form. */
@Isolated
@EnabledIf("isLongRun")
class ReplicatedStoresTest {
    private static final Duration SILENCE = Duration.ofMinutes(1);

    private ReplicatedCluster cluster;
    private Load load;

    static boolean isLongRun() {
        return Faults.LONG_RUN;
    }

    @Test
    void noWriteSessionOrMailIsLostAndNoProcessRestarts() throws Exception {
        try (Cleanup cleanup = new Cleanup()) {
            cluster = new ReplicatedCluster(cleanup);
            load = new Load(cluster.url(), cluster.smtp::codeFor, cluster.smtp::awaitMail);
            try (Load running = load) {
                running.awaitProgress(5);
                breakEachStore();
            }

            load.assertNothingIsLost();
            load.assertEachFailureWasAnOutage();
            assertThat(cluster.failing("/health/live")).isEmpty();
        }
    }

    private void breakEachStore() {
        cluster.postgres.demoteFirst();
        assertThat(cluster.failing("/health/ready")).hasSize(8).noneMatch(name -> name.matches("(mail|gateway).*"));
        cluster.postgres.failOver();
        awaitRecovery("PostgreSQL's standby was promoted");

        cluster.mongodb.killPrimary();
        awaitRecovery("MongoDB's primary was killed");

        cluster.kafka.killOneBroker();
        awaitRecovery("A Kafka broker was killed");

        silence("PostgreSQL", List.of(cluster.postgres.line()), "auth", "vault", "org", "invite");
        silence("MongoDB", cluster.mongodb.lines(), "vault");
        silence("Kafka", cluster.kafka.lines(), "mail");
    }

    private void silence(String store, List<StoreLine> lines, String... needIt) {
        Instant end = Instant.now().plus(SILENCE);
        lines.forEach(StoreLine::goSilent);
        while (Instant.now().isBefore(end)) {
            assertThat(cluster.failing("/health/live")).isEmpty();
            LockSupport.parkNanos(Duration.ofSeconds(5).toNanos());
        }
        assertThat(cluster.failing("/health/ready").stream().map(name -> name.replaceFirst("-[12]$", "")))
                .as("not ready without %s", store)
                .hasSize(2 * needIt.length)
                .containsOnly(needIt);
        lines.forEach(StoreLine::endSilence);
        awaitRecovery(store + " was silent for a minute");
    }

    private void awaitRecovery(String fault) {
        Instant start = Instant.now();
        load.awaitProgress(1);
        long served = Duration.between(start, Instant.now()).toSeconds();
        load.awaitMail();
        long mailed = Duration.between(start, Instant.now()).toSeconds();
        Eventually.until("readiness", () -> cluster.failing("/health/ready").isEmpty());
        load.awaitProgress(2);
        System.out.printf(
                "%s. All clients got through after %d s, all mail after %d s: %s%n", fault, served, mailed, load);
    }
}
