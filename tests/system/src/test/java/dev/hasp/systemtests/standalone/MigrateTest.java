package dev.hasp.systemtests.standalone;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoClients;
import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.json.Json;
import dev.hasp.api.login.DeviceId;
import dev.hasp.api.login.Purpose;
import dev.hasp.api.login.Verification;
import dev.hasp.client.HaspClient;
import dev.hasp.client.Organization;
import dev.hasp.client.PendingLogin;
import dev.hasp.client.UnlockedAccount;
import dev.hasp.client.totp.Totp;
import dev.hasp.crypto.Password;
import dev.hasp.systemtests.deploy.Cleanup;
import dev.hasp.systemtests.deploy.Daemon;
import dev.hasp.systemtests.deploy.Folder;
import dev.hasp.systemtests.deploy.Postgres;
import dev.hasp.systemtests.deploy.Program;
import dev.hasp.systemtests.fixture.ServerProcess;
import dev.hasp.testkit.Loopback;
import dev.hasp.testkit.RawLogin;
import dev.hasp.testkit.SmtpServer;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.bson.Document;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;

/** {@code hasp migrate padloc} from real databases, as a user who may only read them. */
@Order(1)
class MigrateTest {
    private static final Cleanup CLEANUP = new Cleanup();
    private static final int PORT = Loopback.freePort();
    private static final String PASSWORD = "reader-s3cret";
    private static final String PADLOC =
            "postgresql://reader:" + PASSWORD + "@" + Loopback.HOST + ":" + PORT + "/padloc";
    private static Postgres postgres;

    private final PadlocStore expected = PadlocStore.expected();
    private final SmtpServer smtp = CLEANUP.add(new SmtpServer().start());
    private final ServerProcess server =
            new ServerProcess(CLEANUP.add(new Folder()).path()).with("HASP_SMTP_URL", smtp.url(""));

    @BeforeAll
    static void loadPadlocsDump() throws IOException {
        String dump = Folder.read(PadlocStore.folder().resolve("padloc.sql"));
        postgres = new Postgres(CLEANUP, PORT, "super", Optional.empty());
        psql("postgres")
                .output("create database padloc; create database hasp; create user reader password '" + PASSWORD
                        + "';");
        psql("padloc").output(dump + "grant select on all tables in schema public to reader;");
    }

    @AfterAll
    static void stop() throws Exception {
        CLEANUP.close();
    }

    @Test
    void fromPostgresEveryoneLogsInAsBeforeAndTheOpenInviteStillAdmits() {
        assertThat(migrate(PADLOC).with("--dry-run").output())
                .contains("nothing was written", "every device logs in again (3)");
        assertThat(server.data()).doesNotExist();

        assertThat(migrate(PADLOC).output()).containsPattern("account +3 +0 +0").doesNotContain(PASSWORD);

        try (server) {
            HaspClient client = start();
            UnlockedAccount ada = assertEveryoneSeesTheirs(client);
            PadlocStore.Offer offer = expected.org().pendingInvite();
            UnlockedAccount dee = client.startSignup(offer.email())
                    .enterCode(smtp.codeFor(offer.email()))
                    .finish("Dee", Password.of("dee's long and winding password"));
            dee.invites().accept(dee.invites().get(offer.id()), Password.of(offer.secret()));
            Organization org = ada.organization(expected.org().id());
            org.invites().confirm(List.of(offer.id()));
            assertThat(org.members().verified()).hasSize(4);
        }
    }

    @Test
    void fromMongoIntoAnOutsideDatabaseItIsTheSame() {
        int port = Loopback.freePort();
        String url = "mongodb://" + Loopback.HOST + ":" + port + "/padloc";
        String outside = "postgresql://postgres:super@" + Loopback.HOST + ":" + PORT + "/hasp";
        Program mongod = Program.installed("mongod", "mongodb")
                .with("--dbpath", CLEANUP.add(new Folder()).path(), "--bind_ip", Loopback.HOST, "--port", port)
                .with("--nounixsocket", "--wiredTigerCacheSizeGB", "0.25");
        try (Daemon daemon = new Daemon("padloc-mongod", mongod);
                MongoClient mongo = MongoClients.create(url)) {
            daemon.awaitPort(port);
            for (String kind :
                    List.of("account", "auth", "session", "org", "vault", "accountprovisioning", "orgprovisioning")) {
                psql("padloc")
                        .output(
                                "select '{\"org\": null, \"encryptedData\": null}' || data || jsonb_build_object('_id', id) from "
                                        + kind)
                        .lines()
                        .forEach(json ->
                                mongo.getDatabase("padloc").getCollection(kind).insertOne(Document.parse(json)));
            }
            JsonNode report = Json.read(
                    migrate(url)
                            .setting(Map.of("HASP_DATABASE_URL", outside))
                            .with("--json")
                            .output(),
                    JsonNode.class);
            assertThat(report.get("left").findValuesAsText("kind"))
                    .containsExactly("login_record", "session", "session", "session");
        }

        try (server) {
            server.with("HASP_DATABASE_URL", outside);
            assertEveryoneSeesTheirs(start());
        }
    }

    @Test
    void aRunThatLeavesAttachmentsBehindFailsUntilThatIsAccepted() {
        Program withoutFolder =
                hasp().with("migrate", "padloc", "--data", server.data()).setting(Map.of("HASP_PADLOC_URL", PADLOC));

        Program.Outcome failed = withoutFolder.with("--leave-behind", "vault").run("");

        assertThat(failed.status()).isEqualTo(1);
        assertThat(failed.out()).contains("Left behind:\n  attachment: no folder was given");
        assertThat(failed.out()).containsPattern("account +3 +0 +0");
        assertThat(failed.err()).contains("Not everything has arrived", "--leave-behind attachment");
        assertThat(withoutFolder
                        .with("--dry-run", "--leave-behind", "attachment")
                        .output())
                .contains("no folder was given");
    }

    @Test
    void aPasswordOnTheCommandLineAndAWrongDatabaseAreRefused() {
        Program.Outcome exposed = migrate("").with("--from", PADLOC).run("");
        Program.Outcome wrong = migrate(PADLOC.replace("/padloc", "/postgres")).run("");

        assertThat(exposed.status()).isEqualTo(2);
        assertThat(exposed.err()).contains("HASP_PADLOC_URL").doesNotContain(PASSWORD);
        assertThat(wrong.status()).isEqualTo(1);
        assertThat(wrong.err()).contains("holds no Padloc account");
        assertThat(server.data()).doesNotExist();
    }

    /** Returns the first account, which owns the organization. */
    private UnlockedAccount assertEveryoneSeesTheirs(HaspClient client) {
        List<UnlockedAccount> accounts = new ArrayList<>();
        for (PadlocStore.Person person : expected.accounts()) {
            PendingLogin login = client.startLogin(person.email());
            UnlockedAccount account = login.enterCode(
                            person.totpSecret() == null
                                    ? smtp.codeFor(person.email())
                                    : Totp.code(person.totpSecret(), Instant.now())
                                            .digits())
                    .finish(Password.of(person.password()));
            assertThat(account.details().id()).hasToString(person.id());
            assertThat(account.details().name()).isEqualTo(person.name());
            assertThat(PadlocStore.seenBy(account))
                    .usingRecursiveComparison()
                    .ignoringCollectionOrder()
                    .isEqualTo(person.vaults());
            RawLogin raw = new RawLogin(server.url(), new EmailAddress(person.email()), () -> "");
            assertThat(raw.ask(Purpose.LOGIN, new DeviceId(person.trustedDeviceId()))
                            .as(Verification.class)
                            .verified())
                    .isTrue();
            accounts.add(account);
        }
        assertThat(accounts.get(0).organization(expected.org().id()).members().verified())
                .map(member -> (member.email() + " " + member.role() + " " + member.status()).toLowerCase(Locale.ROOT))
                .isEqualTo(expected.org().members().stream()
                        .map(seat -> (seat.email() + " " + seat.role() + " " + seat.status()).toLowerCase(Locale.ROOT))
                        .toList());
        return accounts.get(0);
    }

    private HaspClient start() {
        return HaspClient.builder(server.start().url().toString())
                .allowWeakKeyDerivation()
                .iterations(1000)
                .build();
    }

    private static Program hasp() {
        return Program.at(ServerProcess.HASP).setting(Map.of("JAVA_OPTS", ServerProcess.SHORT_LIVED));
    }

    private Program migrate(String url) {
        return hasp().with(
                        "migrate",
                        "padloc",
                        "--data",
                        server.data(),
                        "--attachments",
                        PadlocStore.folder().resolve("attachments"))
                .setting(Map.of("HASP_PADLOC_URL", url));
    }

    private static Program psql(String database) {
        return postgres.psql("postgres", "super", database).setting(Map.of("PGCLIENTENCODING", "UTF8"));
    }
}
