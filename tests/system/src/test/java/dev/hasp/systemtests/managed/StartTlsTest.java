package dev.hasp.systemtests.managed;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.client.HaspClient;
import dev.hasp.systemtests.deploy.Authority;
import dev.hasp.systemtests.deploy.Cleanup;
import dev.hasp.systemtests.deploy.Folder;
import dev.hasp.systemtests.deploy.Mailpit;
import dev.hasp.systemtests.fixture.ServerProcess;
import dev.hasp.testkit.Eventually;
import dev.hasp.testkit.Loopback;
import java.util.UUID;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Standalone with {@code smtp+starttls://} and a private authority. {@link ProductionTest} has implicit TLS. */
class StartTlsTest {
    @AutoClose
    private static final Cleanup CLEANUP = new Cleanup();

    private static final int PORT = Loopback.freePort();
    private static final String LOGIN = "hasp:" + UUID.randomUUID();

    private static Folder folder;
    private static Authority authority;
    private static ServerProcess server;

    private final String address = UUID.randomUUID() + "@example.com";

    @BeforeAll
    static void start() {
        folder = CLEANUP.add(new Folder());
        authority = Authority.create(folder.child("provider"));
        server = CLEANUP.add(new ServerProcess(folder.path()))
                .with("HASP_SMTP_URL", "smtp+starttls://" + LOGIN + "@localhost:" + PORT)
                .with("HASP_CA_FILE", authority.certificate().toString())
                .start();
    }

    @Test
    void mailArrivesAfterTheUpgrade() {
        try (Mailpit smtp = offering(authority.issue("localhost"))) {
            askForACode();

            assertThat(smtp.codeFor(address)).hasSize(6);
        }
    }

    @Test
    void anUpgradeThatIsNotOfferedSendsNothing() {
        try (Mailpit smtp = Mailpit.start(PORT, LOGIN, "--smtp-auth-allow-insecure")) {
            assertNothingIsSent(smtp, "STARTTLS");
        }
    }

    @Test
    void aCertificateFromAnotherAuthorityIsRefused() {
        try (Mailpit smtp = offering(Authority.create(folder.child("unknown")).issue("localhost"))) {
            assertNothingIsSent(
                    smtp,
                    "not trusted. If it is from a private authority, name that authority's PEM file in HASP_CA_FILE");
        }
    }

    @Test
    void aCertificateForAnotherNameIsRefused() {
        try (Mailpit smtp = offering(authority.issue("other.test"))) {
            assertNothingIsSent(smtp, "matching localhost");
        }
    }

    private void assertNothingIsSent(Mailpit smtp, String reason) {
        askForACode();
        Eventually.until(
                "the mail or its failure",
                () -> server.log().contains(address) || !smtp.mailTo(address).isEmpty());

        assertThat(smtp.mailTo(address)).isEmpty();
        assertThat(server.log().lines().filter(line -> line.contains(address)).findFirst())
                .hasValueSatisfying(line -> assertThat(line).contains("was not sent", reason));
    }

    private void askForACode() {
        HaspClient.to(server.url().toString()).startSignup(address);
    }

    private static Mailpit offering(Authority.Identity identity) {
        return Mailpit.start(
                PORT,
                LOGIN,
                "--smtp-require-starttls",
                "--smtp-tls-cert=" + identity.certificate(),
                "--smtp-tls-key=" + identity.key());
    }
}
