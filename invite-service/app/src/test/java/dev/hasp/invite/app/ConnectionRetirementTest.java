package dev.hasp.invite.app;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.service.traffic.ConnectionRetirement;
import dev.hasp.testkit.service.ServiceTest;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.RestAssured;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;

/** Every process does this alike, so one service stands for all. */
@QuarkusTest
class ConnectionRetirementTest extends ServiceTest {
    private static final String CLOSE = "connection: close";

    @Test
    void aCallerIsAskedToCloseAnOldConnectionAndIsServedUntilItDoes() throws IOException {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), RestAssured.port)) {
            socket.setSoTimeout(60_000);
            var answers = new BufferedReader(new InputStreamReader(socket.getInputStream(), US_ASCII));
            assertThat(ask(socket, answers)).isNotEmpty().doesNotContain(CLOSE);

            clock.advance(Duration.ofSeconds(14));
            assertThat(ask(socket, answers)).isNotEmpty().doesNotContain(CLOSE);

            clock.advance(ConnectionRetirement.LONGEST_USE);
            assertThat(ask(socket, answers)).contains(CLOSE);
            assertThat(ask(socket, answers)).contains(CLOSE);
        }
    }

    /** Gives the lines of the answer's head. */
    private static List<String> ask(Socket socket, BufferedReader answers) throws IOException {
        socket.getOutputStream().write("HEAD /v1/invites HTTP/1.1\r\nHost: localhost\r\n\r\n".getBytes(US_ASCII));
        return answers.lines()
                .takeWhile(line -> !line.isEmpty())
                .map(line -> line.toLowerCase(Locale.ROOT))
                .toList();
    }
}
