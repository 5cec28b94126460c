package dev.hasp.operations.cluster.local;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.operations.data.DataLayout;
import java.io.IOException;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReplicaLauncherTest {
    @TempDir
    private Path scratch;

    @Test
    void anOperatorsSecretReachesOnlyTheServiceThatNeedsIt() throws IOException {
        Map<String, String> operator =
                Map.of("HASP_SMTP_URL", "smtps://user:secret@mail.example.com", "HASP_PASSWORD", "secret");

        for (ClusterApplication application : ClusterApplication.values()) {
            assertThat(settings(application, operator).values().stream()
                            .filter(value -> value.endsWith("secret") || value.contains("secret@")))
                    .hasSize(application == ClusterApplication.MAIL ? 1 : 0);
        }
    }

    @Test
    void aDatabaseThatIsMeantForStandaloneIsNeverUsed() throws IOException {
        assertThat(settings(
                        ClusterApplication.AUTH, Map.of("HASP_DATABASE_URL", "postgresql://hasp@db.example.com/hasp")))
                .doesNotContainKey("HASP_DATABASE_URL")
                .containsKey("HASP_DATABASE_URL_FILE");
    }

    @Test
    void theSizeOfThePoolIsHandedOn() throws IOException {
        assertThat(settings(ClusterApplication.ORG, Map.of("HASP_DATABASE_CONNECTIONS", "8")))
                .containsEntry("HASP_DATABASE_CONNECTIONS", "8");
    }

    @Test
    void aMongoDbElsewhereTakesThePlaceOfTheLocalOne() throws IOException {
        assertThat(settings(ClusterApplication.VAULT, Map.of("HASP_MONGODB_URL", "mongodb://db.example.com/hasp")))
                .containsKey("HASP_MONGODB_URL")
                .doesNotContainKey("HASP_MONGODB_URL_FILE");
    }

    private Map<String, String> settings(ClusterApplication application, Map<String, String> operator)
            throws IOException {
        ClusterFolder folder = ClusterFolder.of(new DataLayout(scratch));
        ClusterPlan plan = ClusterPlan.make(folder, 2, 8420, operator, new LoopbackPorts(new SecureRandom()));
        return new ReplicaLauncher(folder, plan, operator)
                .settings(application, plan.replicas(application).get(0));
    }
}
