package dev.hasp.systemtests.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.systemtests.fixture.ClusterProcesses;
import dev.hasp.systemtests.fixture.TestServer;
import dev.hasp.testkit.RawStream;
import dev.hasp.testkit.RawUser;
import java.util.List;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Isolated
class StoppingStreamsTest {

    private final ClusterProcesses cluster = TestServer.cluster();

    @ParameterizedTest
    @ValueSource(strings = {"gateway-1", "vault-1"})
    void aStreamDoesNotHoldUpAStoppingReplica(String replica) {
        int logged = cluster.log(replica).length();
        try (RawStream stream = RawStream.at(cluster.url(replica), RawUser.signUp())) {
            cluster.without(List.of(replica), () -> assertThat(stream.rest()).isEmpty());
        }

        assertThat(cluster.log(replica).substring(logged)).doesNotContain("Timed out waiting for graceful shutdown");
    }
}
