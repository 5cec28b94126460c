package dev.hasp.systemtests.standalone;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.client.HaspClient;
import dev.hasp.client.Vault;
import dev.hasp.client.item.Field;
import dev.hasp.client.item.Item;
import dev.hasp.client.item.ItemDraft;
import dev.hasp.crypto.Password;
import dev.hasp.systemtests.deploy.Folder;
import dev.hasp.systemtests.deploy.Program;
import dev.hasp.systemtests.fixture.Diagnosis;
import dev.hasp.systemtests.fixture.ServerProcess;
import dev.hasp.testkit.SmtpServer;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

/** One server, which gets worse from test to test. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class DoctorTest {
    private static final Folder FOLDER = new Folder();
    private static final ServerProcess SERVER = new ServerProcess(FOLDER.path());
    private static final Operator OPERATOR = new Operator(SERVER);
    private static final SmtpServer SMTP = new SmtpServer();
    private static final Map<String, String> SETTINGS = Map.of(
            "HASP_SMTP_URL",
            SMTP.url("hasp:hunter2@"),
            "HASP_PUBLIC_URL",
            SERVER.url().toString());

    @BeforeAll
    static void start() throws IOException {
        SMTP.start().addLogin("hasp", "hunter2");
        SETTINGS.forEach(SERVER::with);
        SERVER.start();
        Password password = Password.of("correct horse battery stäple");
        Vault vault = HaspClient.builder(SERVER.url().toString())
                .allowWeakKeyDerivation()
                .iterations(1000)
                .build()
                .startSignup("ada@example.com")
                .enterCode(SMTP.codeFor("ada@example.com"))
                .finish("Ada", password)
                .privateVault();
        Item item = vault.add(ItemDraft.of("bank", Field.password("s3cret")));
        vault.attach(item.id(), "scan.bin", "application/octet-stream", new ByteArrayInputStream(new byte[1_100_000]));
    }

    @AfterAll
    static void stop() {
        SERVER.close();
        SMTP.close();
        FOLDER.close();
    }

    @Test
    @Order(1)
    void aSoundServerPassesAndItsMailArrivesEvenWithANewerKeyInTheFolder() {
        hasp("keys", "rotate").output();

        Diagnosis diagnosis = Diagnosis.of(doctor().with("--mail-to", "ops@example.com"));

        diagnosis
                .passes("settings", "server", "database", "keys", "clock", "blobs", "events", "public-url", "mail")
                .has("ok", "clock", "the database")
                .has("ok", "clock", "hasp serve")
                .has("warning", "backup", "No backup", "hasp backup");
        assertThat(diagnosis.healthy()).as(diagnosis.toString()).isTrue();
        assertThat(SMTP.mailTo("ops@example.com"))
                .singleElement()
                .satisfies(mail -> assertThat(mail.text())
                        .contains("hasp doctor", SERVER.url().toString()));
    }

    @Test
    @Order(2)
    void aWrongSettingAWrongFolderAndAShellWithoutTheServersSettingsAreNamed() {
        Diagnosis.of(doctor().setting(Map.of("HASP_SMTP_URL", "smpt://ada:hunter2@host", "HASP_PUBLIC_ULR", "x")))
                .has("failed", "settings", "HASP_SMTP_URL is wrong")
                .has("warning", "settings", "Did you mean HASP_PUBLIC_URL");
        Diagnosis.of(Program.at(ServerProcess.HASP).with("doctor", "--data", FOLDER.resolve("typo")))
                .has("failed", "disk", "--data");
        assertThat(FOLDER.resolve("typo")).doesNotExist();

        Program.Outcome text = hasp("doctor", "--strict").run("");
        assertThat(text.status()).isEqualTo(1);
        assertThat(text.out())
                .contains("this shell lacks: HASP_PUBLIC_URL, HASP_SMTP_URL", "-> Run hasp doctor with", "Failed: 0.");
    }

    /** The folder is in use, so this second server stops before it listens on anything. */
    @Test
    @Order(3)
    void serveAndTheDoctorAgreeOnAnAddressThatOthersReachWithoutTls() {
        Program everywhere = hasp("serve", "--host", "0.0.0.0");

        assertThat(everywhere.run("").err())
                .contains("hasp: On 0.0.0.0", "no TLS", "HASP_TLS_CERT_FILE", "HASP_TRUSTED_PROXIES", "HASP_ALLOW_HTTP")
                .doesNotContain("already using");
        assertThat(everywhere.setting(Map.of("HASP_ALLOW_HTTP", "true")).run("").err())
                .contains("hasp: warning: On 0.0.0.0", "already using");
        assertThat(SERVER.log()).doesNotContain("no TLS");
        Diagnosis.of(doctor().setting(Map.of("HASP_PUBLIC_URL", "http://vault.test")))
                .has("failed", "public-url", "HASP_PUBLIC_URL has no TLS")
                .has("failed", "tls", "no declared proxy");
    }

    @Test
    @Order(4)
    void aStoppedServerIsExaminedAndSendsItsMailAndStaysStopped() {
        SERVER.stop();

        Diagnosis.of(doctor().with("--mail-to", "night@example.com"))
                .passes("database", "keys", "clock", "blobs", "mail")
                .has("warning", "server", "hasp serve")
                .has("skipped", "public-url", "no server runs");

        assertThat(SMTP.mailTo("night@example.com")).hasSize(1);
        assertThat(SERVER.postgres()).isEmpty();
    }

    @Test
    @Order(5)
    void eachKindOfDamageIsFoundInOneRun() throws IOException, SQLException {
        SERVER.with("HASP_SMTP_URL", SMTP.url("hasp:outdated@")).start();
        Files.delete(OPERATOR.keyFile("factors"));
        try (Connection database = OPERATOR.database();
                Statement sql = database.createStatement()) {
            sql.execute("delete from vault.blobs where id in (select blob_id from vault.heads)");
            sql.execute(
                    "delete from vault.blobs where length(data) < 1000000 and id not in (select blob_id from vault.versions)");
            sql.execute("update auth.last_backup set taken_at = '2020-01-01 12:00Z', due_at = '2020-01-02 12:00Z'");
            sql.execute("alter database hasp set synchronous_commit = off");

            Diagnosis diagnosis = Diagnosis.of(doctor().setting(Map.of("HASP_PUBLIC_URL", SERVER.url() + "/elsewhere"))
                    .with("--mail-to", "lost@example.com"));

            diagnosis
                    .has("failed", "keys", "factors.", "missing", "every authenticator app")
                    .has("failed", "blobs", "Vaults whose content is missing from PostgreSQL: 1")
                    .has("failed", "blobs", "Attachments whose content is missing from PostgreSQL: 1")
                    .has("failed", "backup", "overdue since 2020-01-02")
                    .has("failed", "database", "synchronous_commit is off")
                    .has("failed", "public-url", "404")
                    .has("failed", "mail", "535", "Correct the user and the password");
            assertThat(diagnosis.healthy()).isFalse();
            assertThat(diagnosis.toString()).doesNotContain("outdated", "hunter2");
            try (ResultSet waiting =
                    sql.executeQuery("select 1 from auth.outbox where failure like '%lost@example.com%'")) {
                assertThat(waiting.next()).as("the failed mail is withdrawn").isFalse();
            }
        }
    }

    private static Program doctor() {
        return hasp("doctor").setting(SETTINGS);
    }

    private static Program hasp(Object... words) {
        return Program.at(ServerProcess.HASP)
                .with(words)
                .with("--data", SERVER.data())
                .setting(Map.of("JAVA_OPTS", ServerProcess.SHORT_LIVED));
    }
}
