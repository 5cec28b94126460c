package dev.hasp.systemtests.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.resource.Revision;
import dev.hasp.systemtests.deploy.Program;
import dev.hasp.systemtests.fixture.ClusterProcesses;
import dev.hasp.systemtests.fixture.Diagnosis;
import dev.hasp.systemtests.fixture.ServerProcess;
import dev.hasp.systemtests.fixture.TestServer;
import dev.hasp.testkit.Loopback;
import dev.hasp.testkit.RawUser;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

/** Isolated, since it counts on every process being ready and makes one mail fail. */
@Isolated
class ClusterDoctorTest {
    private final TestServer server = TestServer.shared();
    private final ClusterProcesses cluster = TestServer.cluster();
    private final String address = server.newAddress();

    @Test
    void theClusterOnThisMachinePassesAndItsMailArrivesThroughKafka() {
        RawUser user = RawUser.signUp();
        user.store(Revision.NONE, "an item");

        ClusterProcesses.Run run = cluster.hasp("doctor", "--cluster", "--mail-to", address);

        Diagnosis.of(run.status(), run.out(), run.err())
                .passes("server", "database", "keys", "clock", "blobs", "public-url", "mail")
                .has("ok", "blobs", "MongoDB")
                .has("ok", "clock", "gateway-2")
                .has("ok", "events", "outbox of invite")
                .has("ok", "events", "hasp.mail reads hasp.mail");
        assertThat(server.mailTo(address))
                .singleElement()
                .satisfies(mail -> assertThat(mail.subject()).contains("test mail"));
    }

    @Test
    void oneProcesssSettingsLeadToItsStoresAndToWhyAMailFailed() throws IOException {
        Program doctor = Program.at(ServerProcess.HASP)
                .with("doctor", "--cluster", "--mail-to", address)
                .setting(Map.of(
                        "JAVA_OPTS", ServerProcess.QUICK_START,
                        "HASP_KEYS_DIR", cluster.files().resolve("keys/auth").toString(),
                        "HASP_DATABASE_URL_FILE",
                                cluster.files()
                                        .resolve("secrets/auth-database-url")
                                        .toString(),
                        "HASP_KAFKA_URL_FILE",
                                cluster.files().resolve("secrets/kafka-url").toString(),
                        "HASP_ORG_URL", cluster.url("org-1") + ",http://" + Loopback.HOST + ":" + Loopback.freePort()));
        cluster.smtp().refuse(address, "451 4.2.0 Try again later");
        try {
            Diagnosis.of(doctor)
                    .passes("database", "keys", "clock")
                    .has("ok", "server", cluster.url("org-1").toString())
                    .has("failed", "server", "does not answer")
                    .has("skipped", "blobs", "settings of vault")
                    .has("failed", "mail", "Try again later");
        } finally {
            cluster.smtp().accept(address);
        }
        server.awaitMail(address, "test mail");
    }
}
