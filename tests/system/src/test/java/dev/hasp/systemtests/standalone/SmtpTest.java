package dev.hasp.systemtests.standalone;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.login.Purpose;
import dev.hasp.api.login.Verification;
import dev.hasp.crypto.Secret;
import dev.hasp.systemtests.fixture.ServerProcess;
import dev.hasp.testkit.Eventually;
import dev.hasp.testkit.RawLogin;
import dev.hasp.testkit.SmtpServer;
import java.nio.file.Path;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SmtpTest {
    private static final String USER = "post+master@example.com";
    private static final String PASSWORD = "$a ${x} \\ \\$ @:/?#%+, hunter2 $";
    private static final String ADDRESS = "ada@example.com";

    @Test
    void mailOutlastsADeadServerARestartAndARefusedLoginAndTheLogSaysWhy(@TempDir Path folder) {
        SmtpServer smtp = new SmtpServer();
        String url = smtp.url(OutsideDatabaseTest.encoded(USER) + ":" + OutsideDatabaseTest.encoded(PASSWORD) + "@");
        try (ServerProcess server =
                new ServerProcess(folder).with("HASP_SMTP_URL", url).start()) {
            RawLogin login = new RawLogin(server.url(), new EmailAddress(ADDRESS), () -> smtp.codeFor(ADDRESS));
            Secret token =
                    login.ask(Purpose.SIGNUP, null).as(Verification.class).token();
            assertThat(failure(server, line -> true))
                    .contains("\"Your Hasp code to sign up\" to " + ADDRESS, "Connection refused");
            server.stop();

            try (SmtpServer running = smtp.start()) {
                server.start();
                assertThat(failure(server, line -> !line.contains("Connection refused")))
                        .contains("535");
                assertThat(running.mailTo(ADDRESS)).isEmpty();

                running.addLogin(USER, PASSWORD);
                login.answer(token, login.nextCode().get()).hasStatus(200);
                assertThat(running.mailTo(ADDRESS))
                        .singleElement()
                        .extracting(SmtpServer.Received::from)
                        .isEqualTo("Hasp <" + USER + ">");
            }
            assertThat(server.log()).doesNotContain(SecretSearch.forms("hunter2".getBytes(UTF_8)));
            assertThat(server.data().resolve("mail")).doesNotExist();
        }
    }

    private static String failure(ServerProcess server, Predicate<String> wanted) {
        return Eventually.get(
                "a log line about the mail",
                () -> server.log()
                        .lines()
                        .filter(line -> line.contains("was not sent"))
                        .filter(wanted)
                        .findFirst());
    }
}
