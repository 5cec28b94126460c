package dev.hasp.systemtests.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.hasp.api.login.Purpose;
import dev.hasp.api.resource.Revision;
import dev.hasp.systemtests.fixture.ClusterProcesses;
import dev.hasp.systemtests.fixture.TestServer;
import dev.hasp.testkit.Eventually;
import dev.hasp.testkit.RawLogin;
import dev.hasp.testkit.RawStream;
import dev.hasp.testkit.RawUser;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

@Isolated
class ObservabilityTest {
    private static final String CONFLICTS = "hasp_refusals_total{code=\"stale_revision\"";

    private final ClusterProcesses cluster = TestServer.cluster();
    private final RawUser user = RawUser.signUp();

    @Test
    void requestsLoginsAndConflictsAreCounted() {
        user.store(Revision.NONE, "first");
        double requests = Metrics.sum("gateway", "http_server_requests_seconds_count{method=\"PUT\"");
        double logins = Metrics.sum("auth", "hasp_logins_total");
        double conflicts = Metrics.sum("vault", CONFLICTS);

        user.write(Revision.NONE, user.frame("late")).signedBy(user).send().hasStatus(412);
        user.secondSession();

        assertThat(Metrics.sum("gateway", "http_server_requests_seconds_count{method=\"PUT\""))
                .isGreaterThan(requests);
        assertThat(Metrics.sum("auth", "hasp_logins_total")).isEqualTo(logins + 1);
        assertThat(Metrics.sum("vault", CONFLICTS)).isEqualTo(conflicts + 1);
    }

    @Test
    void metricsAreNotPublicAndNameNoVault() {
        user.store(Revision.NONE, "first");

        user.call("GET", "/metrics").send().hasStatus(404);
        user.call("GET", "/q/metrics").send().hasStatus(404);
        assertThat(Stream.of("gateway", "vault").flatMap(Metrics::lines))
                .isNotEmpty()
                .noneMatch(line -> line.contains(user.account().privateVault().toString()));
    }

    @Test
    void noticesGoOverKafkaAndConsumersShowThatTheyRead() {
        String batches = "hasp_notice_batches_total{route=\"kafka\"";
        double before = Metrics.sum("vault", batches);

        user.store(Revision.NONE, "first");

        Eventually.until("a batch of notices", () -> Metrics.sum("vault", batches) > before);
        Eventually.until("both topics read by both replicas", () -> Metrics.sum("org", "hasp_consumer_reading{") == 4);
    }

    @Test
    void whileKafkaIsAwayMailWaitsInTheOutboxAndItsAgeShows() {
        String age = "hasp_outbox_oldest_seconds{schema=\"auth\"";
        RawLogin newcomer = RawLogin.newAddress();

        cluster.without(List.of("kafka"), () -> {
            newcomer.ask(Purpose.SIGNUP, null).hasStatus(200);
            Eventually.until("the outbox to age", () -> Metrics.sum("auth", age) > 2);
            Replicas.get("auth-1", "/health/ready").hasStatus(200);
            Eventually.until("a hint without Kafka", this::hearsOfAWrite);
            assertThat(TestServer.shared().mailTo(newcomer.email().text())).isEmpty();
        });

        assertThat(newcomer.nextCode().get()).hasSize(6);
        Eventually.until("the outbox to empty", () -> Metrics.sum("auth", age) == 0);
    }

    @Test
    void aRequestIsLoggedOnceUnderTheIdThatItsAnswerHas() throws IOException {
        String id = user.get(user.vaultPath()).header("X-Request-Id");

        String line = Eventually.get(
                "the request in a gateway's log",
                () -> linesAbout(id, "gateway").findFirst());
        JsonNode entry = new ObjectMapper().readTree(line);
        assertThat(entry.findValuesAsText("requestId")).containsExactly(id);
        assertThat(entry.get("message").asText()).contains("GET " + user.vaultPath());
        assertThat(linesAbout(id, "gateway", "vault", "auth")).containsExactly(line);
    }

    private Stream<String> linesAbout(String id, String... applications) {
        return Stream.of(applications)
                .flatMap(application -> Stream.of(application + "-1", application + "-2"))
                .flatMap(replica -> cluster.log(replica).lines())
                .filter(line -> line.contains(id));
    }

    /** A stream may end meanwhile, which tells its client as much. A later one must get the hint. */
    private boolean hearsOfAWrite() {
        try (RawStream stream = RawStream.at(cluster.url("vault-2"), user)) {
            user.store(user.get(user.vaultPath()).revision(), "without Kafka");
            stream.until(RawStream.vault(user.account().privateVault()));
            return true;
        } catch (AssertionError ended) {
            return false;
        }
    }
}
