package dev.hasp.systemtests.standalone;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.live.Hint;
import dev.hasp.api.login.Device;
import dev.hasp.api.login.Handshake;
import dev.hasp.api.login.NewSession;
import dev.hasp.api.login.Purpose;
import dev.hasp.api.login.Verification;
import dev.hasp.api.org.NewOrg;
import dev.hasp.api.org.Org;
import dev.hasp.api.resource.Revision;
import dev.hasp.crypto.Secret;
import dev.hasp.crypto.srp.SrpClient;
import dev.hasp.systemtests.fixture.Faults;
import dev.hasp.systemtests.fixture.PostgresPair;
import dev.hasp.systemtests.fixture.Relay;
import dev.hasp.systemtests.fixture.ServerProcess;
import dev.hasp.systemtests.fixture.StoreLine.Mishap;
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
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** Two servers share one key folder and one PostgreSQL that neither has started, and that has a standby. Its password is full of syntax. */
@Order(1)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class OutsideDatabaseTest {
    private static final String PASSWORD = " $a ${x} ${y:z} $$ \\ \\$ \\\\${x} @:/?#%+,\"é $";

    /** There is one standby to promote, so those tests come late. */
    private static final int FAILOVER = Integer.MAX_VALUE - 10;

    @TempDir
    static Path folder;

    private static ServerProcess donor;
    private static PostgresPair postgres;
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
        ProcessHandle postmaster = donor.postgres().orElseThrow();
        Path programs = PostgresPair.programsOf(postmaster.pid());
        postmaster.destroy();
        Eventually.until("PostgreSQL to stop", () -> donor.postgres().isEmpty());
        postgres = new PostgresPair(programs, donor.data().resolve("postgres/data"), Loopback.freePort());
        relay = postgres.line().relay();
        smtp = new SmtpServer().start();
        one = replica("one", PASSWORD);
        two = replica("two", PASSWORD);
        one.start();
        two.start();
    }

    @AfterAll
    static void stop() throws Exception {
        for (AutoCloseable part : new AutoCloseable[] {one, two, smtp, postgres, donor}) {
            if (part != null) {
                part.close();
            }
        }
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

            execute(
                    "select pg_terminate_backend(pid) from pg_stat_activity where application_name = 'hasp live changes'");
            assertThat(stream.rest()).isEmpty();
        }
        try (RawStream stream = RawStream.at(two.url(), user)) {
            user.store(seen, "two");
            stream.until(own);
        }
    }

    @Test
    void aCommitWhoseAnswerIsLostIs503AndItsRepeatChangesNothing() {
        RawUser user = login(one, "unknown@example.com").signUp();
        Call creation = newOrg(user, "Committed");
        try (RawStream stream = RawStream.at(two.url(), user)) {
            postgres.line().atCommitOf("Committed", Mishap.CUT_AFTER);

            creation.send().isRefused(ErrorCode.UNAVAILABLE, "try again");

            assertThat(user.get("/v1/orgs").text()).containsOnlyOnce("Committed");
            Org created = creation.send().as(Org.class);
            assertThat(user.get("/v1/orgs").text()).containsOnlyOnce("Committed");
            // The repeat announces nothing, so this is the first attempt's notice.
            stream.until(RawStream.org(created.id()));
        }
    }

    /** The database never hears that the connection has ended, and its open transaction holds what the repeat needs. */
    @Test
    @Order(FAILOVER - 1)
    void silentSocketsAreGivenUpAndTheirLocksEnd() {
        RawUser user = login(one, "silence@example.com").signUp();
        Call creation = newOrg(user, "Stranded");
        postgres.line().atCommitOf("Stranded", Mishap.SILENCE_BEFORE);
        try {
            creation.send().isRefused(ErrorCode.UNAVAILABLE, "try again");
            user.call("GET", "/health/ready").send().hasStatus(503);
            user.call("GET", "/health/live").send().hasStatus(200);
        } finally {
            postgres.line().endSilence();
        }

        afterOutage(creation).as(Org.class);
        assertThat(user.get("/v1/orgs").text()).containsOnlyOnce("Stranded");
        afterOutage(new Call(two.url(), "GET", "/health/ready")).hasStatus(200);
    }

    /** The former primary still answers, but no commit on it ends, since its standby has left it. */
    @Test
    @Order(FAILOVER)
    void connectionsFollowTheAddressToANewPrimary() {
        RawUser user = login(one, "moved@example.com").signUp();
        Revision seen = user.store(Revision.NONE, "before");

        postgres.failOver();

        afterOutage(user.write(seen, user.frame("after")).signedBy(user)).hasStatus(200);
        assertThat(user.vaultText()).isEqualTo("after");
    }

    @Test
    @Order(FAILOVER + 1)
    void aFormerPrimaryThatReturnsAsAStandbyIsAnOutage() throws IOException {
        postgres.failOver();
        RawUser user = login(one, "standby@example.com").signUp();
        Call write = user.write(Revision.NONE, user.frame("after")).signedBy(user);

        postgres.demoteFirst();
        relay.restore();
        try {
            // The standby has never heard of this session.
            user.get("/v1/account").isRefused(ErrorCode.UNAVAILABLE, "try again");
            write.send().isRefused(ErrorCode.UNAVAILABLE, "try again");
            assertThat(user.call("GET", "/health/ready").send().hasStatus(503).text())
                    .contains("standby");
            user.call("GET", "/health/live").send().hasStatus(200);
        } finally {
            postgres.failOver();
        }

        afterOutage(write).hasStatus(200);
        user.call("GET", "/health/ready").send().hasStatus(200);
    }

    /** It takes longer than any answer on a silent socket is awaited. */
    @Test
    void aSlowStatementIsLeftToFinish() throws SQLException {
        assumeTrue(Faults.LONG_RUN, "only with -Dlong");
        RawUser user = login(one, "slow@example.com").signUp();
        execute("""
                create function org.slowly() returns trigger language plpgsql as 'begin perform pg_sleep(16); return new; end';
                create trigger slowly before insert on org.orgs for each row when (new.name = 'Slow') execute function org.slowly()
                """);

        newOrg(user, "Slow").send().as(Org.class);
    }

    @Test
    @Order(Integer.MAX_VALUE)
    void aStreamDoesNotHoldUpAStop() {
        RawUser user = login(one, "stop@example.com").signUp();
        afterOutage(new Call(two.url(), "GET", "/health/ready")).hasStatus(200);
        RawStream.at(two.url(), user).close();
        try (RawStream stream = RawStream.at(two.url(), user)) {
            two.stop();

            assertThat(stream.rest()).isEmpty();
        }
        assertThat(two.log()).doesNotContain("graceful shutdown");
    }

    private static Call newOrg(RawUser user, String name) {
        return user.call("POST", "/v1/orgs").json(new NewOrg(name)).once().signedBy(user);
    }

    /** Sends the same request until it gets another answer than 503. */
    private static Answer afterOutage(Call call) {
        return Eventually.get(
                "the outage to end", () -> Optional.of(call.send()).filter(answer -> answer.status() != 503));
    }

    private static void execute(String sql) throws SQLException {
        try (Connection database = DriverManager.getConnection(
                        "jdbc:postgresql://%s:%d/hasp".formatted(Loopback.HOST, relay.port()), "hasp", PASSWORD);
                Statement statement = database.createStatement()) {
            statement.execute(sql);
        }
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
