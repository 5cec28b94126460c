package dev.hasp.systemtests.standalone;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.factor.FactorId;
import dev.hasp.api.factor.FactorPurpose;
import dev.hasp.api.factor.TotpSecret;
import dev.hasp.api.login.FactorChoice;
import dev.hasp.api.login.Purpose;
import dev.hasp.api.login.Verification;
import dev.hasp.api.resource.Revision;
import dev.hasp.crypto.Password;
import dev.hasp.crypto.Secret;
import dev.hasp.systemtests.fixture.ServerProcess;
import dev.hasp.testkit.RawFactors;
import dev.hasp.testkit.RawLogin;
import dev.hasp.testkit.RawUser;
import dev.hasp.testkit.SmtpServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;
import org.bouncycastle.util.encoders.Base32;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One server is used and stopped. Then every byte that it left is searched, in its data folder and its log. */
class SecretsAtRestTest {
    private static final String ADDRESS = "findable-address@example.com";
    private static final String ITEM = "the PIN of the safe behind the painting";
    private static final Password NEW_PASSWORD = Password.of("a second master password");

    @TempDir
    static Path folder;

    private static final Secret KEPT = Secret.generate(RawLogin.RANDOM);

    private static RawUser user;
    private static TotpSecret appSecret;
    private static String backupCode;
    private static Secret token;
    private static String code;
    private static List<String> cells;

    @BeforeAll
    static void useAServer() throws Exception {
        // SMTP is down at first, so that a code waits in the outbox while the tables are read.
        SmtpServer smtp = new SmtpServer();
        try (ServerProcess server =
                new ServerProcess(folder).with("HASP_SMTP_URL", smtp.url("")).start()) {
            RawLogin login = new RawLogin(server.url(), new EmailAddress(ADDRESS), () -> smtp.codeFor(ADDRESS));
            token = login.ask(Purpose.LOGIN, null).as(Verification.class).token();
            cells = cells(new Operator(server));
            try (SmtpServer running = smtp.start()) {
                code = running.codeFor(ADDRESS);
                user = login.signUp();
                RawFactors factors = new RawFactors(user);
                appSecret = factors.addApp().secret();
                backupCode = factors.makeBackupCodes().get(0);
                FactorId phone = factors.addPhone(FactorPurpose.KEY_STORE);
                Verification asked =
                        factors.ask(Purpose.KEY_STORE, FactorChoice.of(phone)).as(Verification.class);
                factors.answerByPhone(asked).hasStatus(200);
                factors.read(factors.keep(phone, KEPT), asked.token()).hasStatus(200);
                user.store(user.store(Revision.NONE, ITEM), ITEM + " again");
                user.write(Revision.NONE, ITEM.getBytes(UTF_8))
                        .signedBy(user)
                        .send()
                        .hasStatus(400);
                user.call("PUT", "/v1/account/password")
                        .ifMatch(user.account().revision())
                        .json(RawLogin.under(NEW_PASSWORD))
                        .signedBy(user)
                        .send()
                        .hasStatus(200);
            }
        }
    }

    @Test
    void theSearchFindsWhatIsThere() throws IOException {
        assertThat(SecretSearch.find(folder, ADDRESS.getBytes(UTF_8)))
                .anyMatch(file -> file.startsWith("data/postgres/data/pg_wal/"))
                .anyMatch(file -> file.startsWith("data/postgres/data/base/"))
                .contains("server.log");
        // This one is stored only as base64.
        assertThat(SecretSearch.find(
                        folder,
                        Arrays.copyOfRange(user.account().publicKey().der().toArray(), 40, 72)))
                .isNotEmpty();
    }

    @Test
    void theSearchSeesThroughEachEncoding(@TempDir Path planted) throws IOException {
        byte[] key = user.sessionKey().secret().reveal();
        Files.write(planted.resolve("raw"), key);
        Files.writeString(planted.resolve("hex"), HexFormat.of().formatHex(key));
        for (int offset = 0; offset < 3; offset++) {
            byte[] longer = new byte[key.length + 5];
            System.arraycopy(key, 0, longer, offset, key.length);
            Files.write(planted.resolve("base64-" + offset), Base64.getEncoder().encode(longer));
            Files.write(
                    planted.resolve("base64url-" + offset),
                    Base64.getUrlEncoder().encode(longer));
        }

        assertThat(SecretSearch.find(planted, key)).hasSize(8);
    }

    @Test
    void noMasterPasswordItemTextOrPrivateKeyIsLeft() throws IOException {
        assertThat(SecretSearch.find(
                        folder,
                        RawLogin.PASSWORD.reveal().getBytes(UTF_8),
                        NEW_PASSWORD.reveal().getBytes(UTF_8),
                        ITEM.getBytes(UTF_8),
                        RawLogin.PRIVATE_KEY.der().reveal()))
                .isEmpty();
    }

    @Test
    void noSessionKeyTokenOrDeviceIdIsLeft() throws IOException {
        assertThat(SecretSearch.find(
                        folder,
                        user.sessionKey().secret().reveal(),
                        token.reveal(),
                        user.device().id().text().getBytes(UTF_8)))
                .isEmpty();
    }

    @Test
    void noAppSecretBackupCodeOrKeyStoreEntryIsLeft() throws IOException {
        assertThat(SecretSearch.find(
                        folder,
                        appSecret.base32().getBytes(UTF_8),
                        Base32.decode(appSecret.base32()),
                        backupCode.getBytes(UTF_8),
                        backupCode.replace("-", "").getBytes(UTF_8),
                        KEPT.reveal()))
                .isEmpty();
    }

    /** Six digits turn up in any binary file by chance, so this reads the tables and the log instead. */
    @Test
    void aCodeUnderWayIsInNoTableAndNotInTheLog() throws IOException {
        Pattern alone = Pattern.compile("(?<![\\w.])" + code + "(?!\\w)");

        assertThat(cells)
                .anyMatch(row -> row.startsWith("auth.outbox"))
                .anyMatch(row -> row.contains(ADDRESS))
                .noneMatch(alone.asPredicate());
        assertThat(Files.readString(folder.resolve("server.log"))).doesNotContainPattern(alone);
    }

    /** Every row of every table, as text. */
    private static List<String> cells(Operator operator) throws IOException, SQLException {
        try (Connection database = operator.database()) {
            List<String> rows = new ArrayList<>();
            for (String table : column(
                    database, "select schemaname || '.' || tablename from pg_tables where tableowner = 'hasp'")) {
                column(database, "select t::text from " + table + " t").forEach(row -> rows.add(table + " " + row));
            }
            return rows;
        }
    }

    private static List<String> column(Connection database, String sql) throws SQLException {
        try (Statement statement = database.createStatement();
                ResultSet rows = statement.executeQuery(sql)) {
            List<String> values = new ArrayList<>();
            while (rows.next()) {
                values.add(rows.getString(1));
            }
            return values;
        }
    }
}
