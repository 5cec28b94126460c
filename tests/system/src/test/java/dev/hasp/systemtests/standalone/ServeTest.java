package dev.hasp.systemtests.standalone;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.factor.Factor;
import dev.hasp.api.factor.FactorList;
import dev.hasp.api.login.Handshake;
import dev.hasp.api.login.NewSession;
import dev.hasp.api.login.Purpose;
import dev.hasp.api.login.Verification;
import dev.hasp.api.resource.Revision;
import dev.hasp.crypto.Secret;
import dev.hasp.crypto.srp.SrpClient;
import dev.hasp.systemtests.fixture.ServerProcess;
import dev.hasp.testkit.Call;
import dev.hasp.testkit.Loopback;
import dev.hasp.testkit.RawFactors;
import dev.hasp.testkit.RawLogin;
import dev.hasp.testkit.RawUser;
import dev.hasp.testkit.Scratch;
import dev.hasp.testkit.SmtpServer;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One server with its own PostgreSQL and no SMTP server. A test that stops it starts it again. */
@Order(1)
class ServeTest {
    @TempDir
    static Path folder;

    private static ServerProcess server;
    private static Operator operator;

    @BeforeAll
    static void start() {
        server = new ServerProcess(folder)
                .with("HASP_SMPT_URL", "smtp://" + Loopback.HOST)
                .start();
        operator = new Operator(server);
    }

    @AfterAll
    static void stop() {
        server.close();
        Scratch.keepLog("serve-test.log", server.log());
    }

    @Test
    void aMisspeltSettingGetsAWarningWithTheRightName() {
        assertThat(server.log()).contains("HASP_SMPT_URL is not a setting", "Did you mean HASP_SMTP_URL?");
    }

    @Test
    void wrongSettingsStopStartUpByNameBeforeAnythingIsWritten(@TempDir Path other) {
        try (ServerProcess wrong = new ServerProcess(other)
                .with("HASP_RATE_LIMIT_SCALE", "lots")
                .with("HASP_SMTP_URL", "imap://me:hunter2@" + Loopback.HOST)) {
            assertThat(wrong.refusal())
                    .contains("HASP_RATE_LIMIT_SCALE is wrong", "HASP_SMTP_URL is wrong")
                    .doesNotContain("hunter2", "\tat ");
            assertThat(wrong.data()).doesNotExist();
        }
    }

    @Test
    void portZeroPrintsThePortThatWasTaken(@TempDir Path other) throws Exception {
        ProcessBuilder serve =
                new ProcessBuilder(ServerProcess.HASP.toString(), "serve", "--port", "0", "--data", other.toString());
        serve.environment().keySet().removeIf(name -> name.startsWith("HASP_") && !name.equals("HASP_POSTGRES_BIN"));
        Process process = serve.redirectError(ProcessBuilder.Redirect.DISCARD).start();
        try {
            String line = process.inputReader().readLine();
            assertThat(line).matches("Hasp is ready at http://127.0.0.1:[1-9][0-9]+");
            new Call(URI.create(line.substring(line.indexOf("http"))), "GET", "/health/ready")
                    .send()
                    .hasStatus(200);
        } finally {
            process.destroy();
            process.waitFor();
        }
    }

    @Test
    void aSecondServerOnTheFolderIsRefusedAndTheFirstGoesOn() {
        RawUser user = operator.login("first@example.com").signUp();

        // It is not closed, since that would stop the PostgreSQL of the folder.
        assertThat(new ServerProcess(folder).refusal()).contains("Another Hasp server is already using");

        user.store(Revision.NONE, "still here");
    }

    @Test
    void theMailboxShowsTheNewestMailOrThatOfOneAddress() {
        RawLogin older = operator.login("older@example.com");
        Secret token = older.ask(Purpose.SIGNUP, null).as(Verification.class).token();
        older.nextCode().get();
        operator.login("newer@example.com").verifiedToken(Purpose.SIGNUP);

        assertThat(server.mailbox()).startsWith("To: newer@example.com").doesNotContain("older@");
        assertThat(server.mailbox("--json", "-n", "2"))
                .startsWith("{\"mails\":[")
                .containsSubsequence("newer@", "older@");
        older.answer(
                        token,
                        SmtpServer.code(server.mailbox("--to", "Older@Example.com"))
                                .orElseThrow())
                .hasStatus(200);
    }

    @Test
    void postgresDyingUnderWritesIsAnOutageThatEndsByItself() {
        try (ItemWriter ada = new ItemWriter(operator.login("ada@example.com").signUp());
                ItemWriter bob =
                        new ItemWriter(operator.login("bob@example.com").signUp())) {
            for (int round = 0; round < 3; round++) {
                ada.awaitMore(5);
                operator.killPostgres();
                ada.awaitMore(3);
                bob.awaitMore(3);
            }

            assertThat(ada.statuses()).containsOnly(200, 204, 503);
            assertThat(bob.statuses()).containsOnly(200, 204, 503);
            ada.assertNothingAcknowledgedIsLost();
            bob.assertNothingAcknowledgedIsLost();
        }
    }

    @Test
    void sigtermLeavesNoPostgresAndNothingToRecover() throws IOException {
        ProcessHandle postmaster = server.postgres().orElseThrow();
        List<ProcessHandle> children = postmaster.descendants().toList();

        server.stop();
        try {
            assertThat(postmaster.isAlive()).isFalse();
            assertThat(children).isNotEmpty().noneMatch(ProcessHandle::isAlive);
            assertThat(Files.readString(server.data().resolve("postgres/postgres.log"))
                            .strip())
                    .endsWith("database system is shut down");
        } finally {
            server.start();
        }
    }

    @Test
    void lostKeysStopStartUpAndReplacingThemCostsSessionsButNoVault() throws IOException {
        RawUser user = operator.login("keys@example.com").signUp();
        user.store(Revision.NONE, "survives");
        new RawFactors(user).addApp();
        new RawFactors(user).makeBackupCodes();
        Path sessions = operator.keyFile("sessions");
        server.stop();
        try {
            Files.delete(sessions);
            assertThat(server.refusal()).contains(sessions.getFileName() + " is missing", "--replace-lost-keys");
            assertThat(sessions).doesNotExist();

            Files.writeString(sessions, Secret.generate(RawLogin.RANDOM).revealBase64());
            assertThat(server.refusal()).contains(sessions.getFileName() + " is not the one");
            assertThat(server.postgres()).isEmpty();

            for (String purpose : List.of("codes", "devices", "factors", "outbox")) {
                Files.delete(operator.keyFile(purpose));
            }
        } finally {
            server.start("--replace-lost-keys");
        }

        assertThat(Path.of(sessions + ".wrong")).exists();
        user.get(user.vaultPath()).isRefused(ErrorCode.UNKNOWN_SESSION, "log in again");
        RawUser back = logInWithACode(user);
        assertThat(back.vaultText()).isEqualTo("survives");
        FactorList lost = new RawFactors(back).list();
        assertThat(lost.items()).extracting(Factor::active).containsExactly(false);
        assertThat(lost.backupCodes()).isZero();
        assertThat(back.get("/v1/sessions").text())
                .contains(back.session().toString())
                .doesNotContain(user.session().toString());
    }

    private static RawUser logInWithACode(RawUser user) {
        RawLogin login = user.login();
        Verification asked = login.ask(Purpose.LOGIN, user.device().id()).as(Verification.class);
        assertThat(asked.verified()).as("the device is still remembered").isFalse();
        login.answer(asked.token(), login.nextCode().get()).hasStatus(200);
        Handshake handshake = login.startHandshake(asked.token()).as(Handshake.class);
        SrpClient srp = RawLogin.srp(handshake, RawLogin.PASSWORD);
        NewSession opened = login.prove(handshake, srp, user.device(), true).as(NewSession.class);
        return new RawUser(
                login,
                user.account(),
                user.device(),
                opened.session().id(),
                srp.finish(opened.serverProof()).orElseThrow());
    }
}
