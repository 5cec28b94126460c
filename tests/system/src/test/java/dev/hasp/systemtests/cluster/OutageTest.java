package dev.hasp.systemtests.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.resource.Revision;
import dev.hasp.systemtests.fixture.ClusterProcesses;
import dev.hasp.systemtests.fixture.TestServer;
import dev.hasp.testkit.Answer;
import dev.hasp.testkit.Eventually;
import dev.hasp.testkit.RawUser;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

@Isolated
class OutageTest {
    private final ClusterProcesses cluster = TestServer.cluster();
    private final RawUser user = RawUser.signUp();

    @Test
    void aDeadPeerIsAnOutageAndNeverABadSession() {
        Revision stored = user.store(Revision.NONE, "kept");
        RawUser unseen = user.secondSession();

        cluster.without(List.of("auth-1", "auth-2"), () -> {
            assertOutage(unseen.get("/v1/account"));
            assertOutage(unseen.get(user.vaultPath()));
            assertOutage(unseen.get("/v1/orgs"));
            Replicas.get("vault-1", "/health/ready").hasStatus(200);
        });

        Eventually.until("the vault", () -> unseen.get(user.vaultPath()).status() != 503);
        assertThat(unseen.get(user.vaultPath()).hasStatus(200).revision()).isEqualTo(stored);
    }

    static void assertOutage(Answer answer) {
        assertThat(answer.isRefused(ErrorCode.UNAVAILABLE, "").header("Retry-After"))
                .matches("[1-9][0-9]*");
    }
}
