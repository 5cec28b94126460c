package dev.hasp.systemtests.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.login.Purpose;
import dev.hasp.systemtests.fixture.ClusterProcesses;
import dev.hasp.systemtests.fixture.TestServer;
import dev.hasp.testkit.Eventually;
import dev.hasp.testkit.RawLogin;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

@Isolated
class UndeliverableMailTest {
    private final TestServer server = TestServer.shared();
    private final ClusterProcesses cluster = TestServer.cluster();
    private final RawLogin unlucky = RawLogin.newAddress();
    private final String address = unlucky.email().text();

    @Test
    void aMailThatIsPutOffHoldsUpNoOtherAndArrivesLater() throws IOException {
        cluster.smtp().refuse(address, "451 4.2.0 Try again later");
        askAndAwaitFailure();

        assertOthersGetTheirMail();

        cluster.smtp().accept(address);
        assertThat(unlucky.nextCode().get()).hasSize(6);
    }

    @Test
    void aMailThatIsRefusedForGoodBecomesADeadLetterAndCanBeReplayed() throws IOException {
        double givenUp = Metrics.sum("mail", "hasp_events_given_up_total");
        cluster.smtp().refuse(address, "550 5.1.1 No such mailbox");
        askAndAwaitFailure();

        assertOthersGetTheirMail();
        Eventually.until("the dead letter", () -> deadLetters("list").contains("No such mailbox"));
        assertThat(Metrics.sum("mail", "hasp_events_given_up_total")).isEqualTo(givenUp + 1);

        cluster.smtp().accept(address);
        assertThat(deadLetters("replay")).containsOnlyOnce("\"consumer\":\"mail\"");
        assertThat(unlucky.nextCode().get()).hasSize(6);
        assertThat(deadLetters("list")).isEqualToIgnoringWhitespace("{\"deadLetters\":[]}");
    }

    private void askAndAwaitFailure() {
        double failures = Metrics.sum("mail", "hasp_mail_failures_total");
        unlucky.ask(Purpose.SIGNUP, null).hasStatus(200);
        Eventually.until("the mail to fail", () -> Metrics.sum("mail", "hasp_mail_failures_total") > failures);
    }

    /** Enough of them that some share the partition of the mail that failed. */
    private void assertOthersGetTheirMail() {
        List<RawLogin> others = Stream.generate(RawLogin::newAddress).limit(20).toList();
        others.forEach(other -> other.ask(Purpose.SIGNUP, null).hasStatus(200));

        assertThat(others)
                .allSatisfy(other -> assertThat(other.nextCode().get()).hasSize(6));
        assertThat(server.mailTo(address)).isEmpty();
    }

    private String deadLetters(String command) {
        ClusterProcesses.Run run = cluster.hasp("dead-letters", command);
        assertThat(run.status()).as(run.err()).isZero();
        return run.out();
    }
}
