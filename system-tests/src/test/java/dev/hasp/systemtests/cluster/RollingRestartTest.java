package dev.hasp.systemtests.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.systemtests.fixture.ClusterProcesses;
import dev.hasp.systemtests.fixture.TestServer;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

@Isolated
class RollingRestartTest {
    private final ClusterProcesses cluster = TestServer.cluster();

    /** All six at once and one replica of each at a time, as when every Deployment gets a new image. */
    @Test
    void aRollingRestartUnderLoadFailsNoCall() {
        Load load = new Load();
        try (load) {
            for (String replica : List.of("-1", "-2")) {
                cluster.without(
                        ClusterProcesses.APPLICATIONS.stream()
                                .map(name -> name + replica)
                                .toList(),
                        () -> load.awaitProgress(1));
            }
            load.awaitProgress(1);
        }

        System.out.println("Rolling restart: " + load);
        assertThat(load.failures()).isEmpty();
        load.assertNothingIsLost();
    }
}
