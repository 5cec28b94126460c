package dev.hasp.systemtests.standalone;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.live.Hint;
import dev.hasp.api.login.Device;
import dev.hasp.api.login.Handshake;
import dev.hasp.api.login.NewSession;
import dev.hasp.api.login.Purpose;
import dev.hasp.api.login.Verification;
import dev.hasp.api.resource.Revision;
import dev.hasp.crypto.Secret;
import dev.hasp.crypto.srp.SrpClient;
import dev.hasp.systemtests.fixture.Relay;
import dev.hasp.systemtests.fixture.ServerProcess;
import dev.hasp.testkit.Answer;
import dev.hasp.testkit.AtOnce;
import dev.hasp.testkit.Call;
import dev.hasp.testkit.Eventually;
import dev.hasp.testkit.Loopback;
import dev.hasp.testkit.RawLogin;
import dev.hasp.testkit.RawStream;
import dev.hasp.testkit.RawUser;
import dev.hasp.testkit.Scratch;
import dev.hasp.testkit.SmtpServer;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** Two servers share one key folder and one PostgreSQL that neither has started. Its password is full of syntax. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class OutsideDatabaseTest {
    private static final String PASSWORD = " $a ${x} ${y:z} $$ \\ \\$ \\\\${x} @:/?#%+,\"é $";

    @TempDir
    static Path folder;

    private static ServerProcess donor;
    private static Relay relay;
    private static SmtpServer smtp;
    private static ServerProcess one;
    private static ServerProcess two;

    @BeforeAll
    static void start() throws Exception {
        // A killed server leaves a running PostgreSQL behind, which saves the test from finding one itself.
        donor = new ServerProcess(Files.createDirectory(folder.resolve("donor"))).start();
        donor.kill();
        Operator operator = new Operator(donor);
        try (Connection database = operator.database();
                Statement statement = database.createStatement()) {
            statement.execute("drop owned by hasp cascade; grant all on database hasp to hasp");
            statement.execute("alter role hasp password '" + PASSWORD + "'");
        }
        relay = new Relay(Relay.to(operator.databasePort()));
        smtp = new SmtpServer().start();
        one = replica("one", PASSWORD);
        two = replica("two", PASSWORD);
        one.start();
        two.start();
    }

    @AfterAll
    static void stop() throws Exception {
        for (AutoCloseable part : new AutoCloseable[] {one, two, smtp, relay, donor}) {
            if (part != null) {
                part.close();
            }
        }
        Eventually.until("PostgreSQL to stop", () -> donor.postgres().isEmpty());
        Scratch.keepLog("outside-database-test.log", one.log());
    }

    @Test
    void noPostgresIsStartedAndThePasswordIsNotLogged() {
        login(one, "own@example.com").signUp();

        assertThat(one.data().resolve("postgres")).doesNotExist();
        assertThat(one.log()).doesNotContain("${y:z}", encoded("${y:z}"));
    }

    @Test
    void aWrongPasswordStopsStartUpWithTheSettingsName() throws IOException {
        try (ServerProcess wrong = replica("wrong", "hunter2")) {
            assertThat(wrong.refusal())
                    .contains("HASP_DATABASE_URL", "password authentication failed")
                    .doesNotContain("hunter2");
        }
    }

    @Test
    void eachStepOfALoginMayReachTheOtherServer() {
        RawLogin first = login(one, "steps@example.com");
        RawUser signedUp = first.signUp();
        RawLogin second = new RawLogin(two.url(), first.email(), first.nextCode());

        Secret token = first.ask(Purpose.LOGIN, null).as(Verification.class).token();
        second.answer(token, first.nextCode().get()).hasStatus(200);
        Handshake handshake = first.startHandshake(token).as(Handshake.class);
        SrpClient srp = RawLogin.srp(handshake, RawLogin.PASSWORD);
        Device device = RawLogin.newDevice();
        NewSession opened = second.prove(handshake, srp, device, false).as(NewSession.class);
        RawUser user = new RawUser(
                first,
                signedUp.account(),
                device,
                opened.session().id(),
                srp.finish(opened.serverProof()).orElseThrow());

        Call write = user.write(Revision.NONE, user.frame("once")).signedBy(user);
        write.send().hasStatus(200);
        write.sendTo(URI.create(two.url() + user.vaultPath()))
                .isRefused(ErrorCode.STALE_REVISION, "merge")
                .isSigned();
        second.startHandshake(token).isRefused(ErrorCode.VERIFICATION_ENDED, "used up");
    }

    @Test
    void anOutageIs503AndNeverABadSessionOrAMissingVault() throws IOException {
        RawUser user = login(one, "outage@example.com").signUp();
        Revision seen = user.store(Revision.NONE, "before");

        relay.unplug();
        try {
            List<Answer> answers = AtOnce.run(40, i -> switch (i % 4) {
                case 0 -> user.get(user.vaultPath());
                case 1 -> user.get("/v1/sessions");
                case 2 -> user.write(seen, user.frame("during")).signedBy(user).send();
                default -> user.login().ask(Purpose.LOGIN, user.device().id());
            });
            assertThat(answers)
                    .allSatisfy(answer -> assertThat(answer.isRefused(ErrorCode.UNAVAILABLE, "try again")
                                    .header("Retry-After"))
                            .isNotNull());
            user.call("GET", "/health/ready").send().hasStatus(503);
            user.call("GET", "/health/live").send().hasStatus(200);
        } finally {
            relay.plugIn();
        }

        assertThat(user.vaultText()).isEqualTo("before");
        user.call("GET", "/health/ready").send().hasStatus(200);
    }

    @Test
    void aWriteReachesTheOtherServersStreamWhichEndsWhenItCouldMissOne() throws SQLException {
        RawUser user = login(one, "live@example.com").signUp();
        Hint own = RawStream.vault(user.account().privateVault());
        Revision seen;
        try (RawStream stream = RawStream.at(two.url(), user)) {
            seen = user.store(Revision.NONE, "one");
            stream.until(own);

            try (Connection database = DriverManager.getConnection(
                            "jdbc:postgresql://%s:%d/hasp".formatted(Loopback.HOST, relay.port()), "hasp", PASSWORD);
                    Statement statement = database.createStatement()) {
                statement.execute(
                        "select pg_terminate_backend(pid) from pg_stat_activity where application_name = 'hasp live changes'");
            }
            assertThat(stream.rest()).isEmpty();
        }
        try (RawStream stream = RawStream.at(two.url(), user)) {
            user.store(seen, "two");
            stream.until(own);
        }
    }

    @Test
    @Order(Integer.MAX_VALUE)
    void aStreamDoesNotHoldUpAStop() {
        RawUser user = login(one, "stop@example.com").signUp();
        RawStream.at(two.url(), user).close();
        try (RawStream stream = RawStream.at(two.url(), user)) {
            two.stop();

            assertThat(stream.rest()).isEmpty();
        }
        assertThat(two.log()).doesNotContain("graceful shutdown");
    }

    static String encoded(String text) {
        return URLEncoder.encode(text, UTF_8).replace("+", "%20");
    }

    private static ServerProcess replica(String name, String password) throws IOException {
        ServerProcess server = new ServerProcess(folder.resolve(name))
                .with("HASP_SMTP_URL", smtp.url(""))
                .with(
                        "HASP_DATABASE_URL",
                        "postgresql://hasp:%s@%s:%d/hasp".formatted(encoded(password), Loopback.HOST, relay.port()));
        Files.createDirectories(
                server.data(), PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
        Files.createSymbolicLink(server.data().resolve("keys"), donor.data().resolve("keys"));
        return server;
    }

    private static RawLogin login(ServerProcess server, String address) {
        return new RawLogin(server.url(), new EmailAddress(address), () -> smtp.codeFor(address));
    }
}
