package dev.hasp.systemtests.cluster;

import static dev.hasp.systemtests.cluster.OutageTest.assertOutage;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.resource.Revision;
import dev.hasp.systemtests.fixture.ClusterProcesses;
import dev.hasp.systemtests.fixture.ClusterProcesses.Entry;
import dev.hasp.systemtests.fixture.PostgresPair;
import dev.hasp.systemtests.fixture.TestServer;
import dev.hasp.testkit.RawUser;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

/**
 * The short form of {@link ReplicatedStoresTest}, on the shared cluster. A primary and a standby take the place of its
 * PostgreSQL for a while. Its MongoDB and Kafka have one member each, and go silent by being suspended.
 */
@Isolated
class StoreFaultsTest {
    private final ClusterProcesses cluster = TestServer.cluster();
    private final RawUser user = RawUser.signUp();

    @Test
    void aFailoverAndASilenceOfEachStoreLoseNothingAndRestartNothing() {
        user.store(Revision.NONE, "kept");
        List<Entry> before = cluster.status();
        Entry postgres = named(before, "postgres").get(0);
        Path programs = PostgresPair.programsOf(postgres.pid());
        Load load = new Load();

        try (load) {
            cluster.without(List.of("postgres"), () -> {
                assertAliveButNotReady();
                try (PostgresPair pair = new PostgresPair(
                        programs,
                        cluster.files().resolve("postgres/data"),
                        postgres.ports().get("postgres"))) {
                    load.awaitProgress(1);
                    failOver(pair, load);
                    silenceEachStore(pair, named(before, "mongodb|kafka"), load);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
            load.awaitProgress(1);
        }

        System.out.println("Failover and silence: " + load);
        load.assertNothingIsLost();
        load.assertEachFailureWasAnOutage();
        assertThat(user.vaultText()).isEqualTo("kept");
        assertThat(named(cluster.status(), ".*-[12]"))
                .extracting(Entry::pid)
                .hasSize(12)
                .isEqualTo(named(before, ".*-[12]").stream().map(Entry::pid).toList());
    }

    private void failOver(PostgresPair pair, Load load) {
        pair.demoteFirst();
        assertAliveButNotReady();
        pair.failOver();
        load.awaitProgress(1);
    }

    private void silenceEachStore(PostgresPair pair, List<Entry> others, Load load) {
        ClusterProcesses.whileSuspended(others, () -> {
            // A MongoDB that HASP_TEST_MONGODB_URL names is not the tests' to suspend.
            if (!named(others, "mongodb").isEmpty()) {
                assertOutage(user.get(user.vaultPath()));
            }
            user.get("/v1/account").hasStatus(200);
            Replicas.get("vault-1", "/health/live").hasStatus(200);
        });
        load.awaitProgress(1);

        pair.line().goSilent();
        Replicas.get("auth-1", "/health/live").hasStatus(200);
        pair.line().endSilence();
        load.awaitProgress(2);
        cluster.awaitReady(cluster.names());
    }

    private void assertAliveButNotReady() {
        for (String service : List.of("auth-1", "vault-1", "org-2", "invite-2")) {
            Replicas.get(service, "/health/live").hasStatus(200);
            assertThat(Replicas.get(service, "/health/ready").hasStatus(503).text())
                    .containsPattern("PostgreSQL[^\"]*\",\\s*\"status\": \"DOWN");
        }
        Replicas.get("mail-1", "/health/ready").hasStatus(200);
        Replicas.get("gateway-1", "/health/ready").hasStatus(200);
        assertOutage(user.get("/v1/account"));
        assertOutage(user.get(user.vaultPath()));
    }

    private static List<Entry> named(List<Entry> processes, String pattern) {
        return processes.stream().filter(entry -> entry.name().matches(pattern)).toList();
    }
}
