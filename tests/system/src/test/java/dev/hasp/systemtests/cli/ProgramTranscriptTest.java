package dev.hasp.systemtests.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.client.totp.Totp;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProgramTranscriptTest {
    private static final String KEY = " first line\r\nsecond \"line\" $HOME\n\n";
    private static final String AWKWARD = "p@ss/w\"o\\rd#1: x";
    private static final String SEED = "MFRGGZDFMZTWQ2LKNNWG23TPOBYXE43U";

    @TempDir
    static Path temp;

    private static Home home;

    @BeforeAll
    static void storeSecrets() {
        home = Home.in(temp.resolve("home"))
                .enter("signup", Home.SERVER.newAddress())
                .unlocked();
        home.hasp("org", "create", "Acme").exits(0);
        home.hasp("vault", "create", "Servers").exits(0);
        home.piping("hunter2", "item", "set", "db", "--vault", "Servers", "--create")
                .exits(0);
        home.piping(KEY, "item", "set", "db", "--field", "key").exits(0);
        home.piping("admin", "item", "set", "db", "--field", "user", "--type", "username")
                .exits(0);
        home.piping("pg://app:t0ps3cret@db", "item", "set", "db", "--field", "dsn", "--type", "url")
                .exits(0);
        home.piping(AWKWARD, "item", "set", "db", "--field", "awkward").exits(0);
        home.piping(SEED, "item", "set", "db", "--field", "otp", "--type", "totp")
                .exits(0);
        home.piping("one", "item", "add", "twin").exits(0);
        home.piping("two", "item", "add", "twin", "--allow-duplicate").exits(0);
    }

    @Test
    void readGivesAFieldWithANewlineAndAnAttachmentByteForByte() throws IOException {
        byte[] binary = new byte[1024 * 1024 + 1];
        new Random(1).nextBytes(binary);
        Path saved = temp.resolve("saved.p12");
        home.hasp(
                        "attachment",
                        "add",
                        "db",
                        Files.write(temp.resolve("big.p12"), binary).toString())
                .exits(0);
        home.piping("a\nb", "attachment", "add", "db", "-", "--name", "password")
                .exits(0);
        String file = "hasp://Servers/db/password?attribute=content";

        assertThat(home.hasp("read", "hasp://Servers/db/password").out()).isEqualTo("hunter2\n");
        assertThat(home.hasp("read", "-n", "hasp://Servers/db/key").out()).isEqualTo(KEY);
        assertThat(home.hasp("read", file).out()).isEqualTo("a\nb");
        home.hasp("read", "hasp://Servers/db/big.p12", "-o", saved.toString()).exits(0);
        assertThat(saved).hasBinaryContent(binary);
        home.hasp("read", "hasp://Servers/db/none", "--json").exits(1).says("not_found", "field or attachment");

        home.piping("hasp://Servers/db/big.p12", "inject", "--json").exits(1).says("not_text", "over 1 MiB");
        assertThat(home.piping(file + "&indent=2", "inject").out()).isEqualTo("a\n  b");
        assertThat(home.with("CERT", file + "&indent=2")
                        .hasp("run", "--", "printenv", "CERT")
                        .out())
                .isEqualTo("<concealed by hasp>\n");
    }

    @Test
    void aProgramGetsEveryByteAndItsOutputIsMasked() throws IOException {
        Path seen = temp.resolve("seen");
        Home shell = home.with("KEY", "hasp://Acme/Servers/db/key")
                .with("URL", "pg://app:{{ hasp://servers/db/password }}@db");
        String script =
                "printf %s \"$KEY\" >\"$0\"; echo \"$URL $HASP_SESSION$HASP_PASSWORD\"; echo \"$URL\" >&2; exit 7";

        Home.Run run = shell.hasp("run", "--resolve", "URL", "--", "sh", "-c", script, seen.toString());

        assertThat(run.status()).isEqualTo(7);
        assertThat(run.out()).isEqualTo("pg://app:<concealed by hasp>@db \n");
        assertThat(run.err().lines())
                .containsExactly(
                        "pg://app:<concealed by hasp>@db",
                        "Hasp changed the program's stdout and stderr to conceal a secret. If that output is data, run it again with --no-masking.");
        assertThat(Files.readString(seen)).isEqualTo(KEY);
        assertThat(shell.hasp("run", "--resolve", "URL", "--no-masking", "--", "printenv", "URL")
                        .exits(0)
                        .out())
                .isEqualTo("pg://app:hunter2@db\n");
    }

    @Test
    void onlySecretsAreMaskedAndATerminalNeedsNoWordAboutIt() {
        Home shell = home.with("USER", "hasp://Servers/db/user").with("DSN", "hasp://Servers/db/dsn");

        assertThat(shell.hasp("run", "echo", "administrator")).isEqualTo(new Home.Run(0, "administrator\n", ""));
        assertThat(Invocation.inThisJvm(Clock.systemUTC(), true, shell.variables(), "", "run", "printenv", "DSN"))
                .isEqualTo(new Home.Run(0, "pg://app:<concealed by hasp>@db\n", ""));
    }

    @Test
    void anEncodedPasswordStaysThePasswordOfItsUrlAndIsMasked() throws IOException {
        String file = Files.writeString(
                        temp.resolve("app.env"), "URL=\"pg://app:{{ hasp://Servers/db/awkward?encode=url }}@db/app\"")
                .toString();

        URI url = URI.create(home.hasp("run", "--env-file", file, "--no-masking", "printenv", "URL")
                .out()
                .strip());

        assertThat(url).hasHost("db").hasUserInfo("app:" + AWKWARD);
        assertThat(home.hasp("run", "--env-file", file, "printenv", "URL").out())
                .isEqualTo("pg://app:<concealed by hasp>@db/app\n");
    }

    /** The server finds no fault with a clock that is 50 seconds off, though every code from it is wrong. */
    @ParameterizedTest
    @ValueSource(ints = {-50, 3600})
    void aOneTimeCodeIsForTheServersTime(int secondsOff) {
        Clock wrong = Clock.offset(Clock.systemUTC(), Duration.ofSeconds(secondsOff));
        Map<String, String> variables = home.with("HASP_SESSION", "")
                .with("HASP_PASSWORD", Home.PASSWORD)
                .variables();
        Instant start = Instant.now().minusSeconds(2);

        Home.Run printed = Invocation.inThisJvm(wrong, false, variables, "", "totp", "db");
        Home.Run filled =
                Invocation.inThisJvm(wrong, false, variables, "hasp://Servers/db/totp?attribute=otp", "inject");

        Instant end = Instant.now().plusSeconds(2);
        assertThat(Stream.iterate(start, end::isAfter, time -> time.plusSeconds(1))
                        .map(time -> Totp.code(SEED, time).digits()))
                .contains(printed.says("clock is").out().strip(), filled.out());
    }

    @Test
    void ofTwoOneTimePasswordsNeitherIsGuessed() {
        home.piping(SEED, "item", "set", "forge", "--create", "--field", "ada", "--type", "totp")
                .exits(0);
        home.piping("GEZDGNBV", "item", "set", "forge", "--field", "bot", "--type", "totp")
                .exits(0);

        home.hasp("totp", "forge").exits(1).says("2 fields match", "--field: ada, bot");
        assertThat(home.hasp("totp", "forge", "--field", "bot").exits(0).out()).matches("[0-9]{6}\n");
    }

    @Test
    void aMissingOrAmbiguousReferenceFailsBeforeAnythingStarts() {
        Path file = temp.resolve("never");

        home.with("A", "hasp://My Vault/twin/password")
                .with("B", "hasp://Servers/db/pin")
                .with("C", "hasp://Other/Servers/db/password")
                .hasp("run", "--", "touch", file.toString())
                .exits(1)
                .says("2 items match", "no such field", "no such vault");
        home.piping("hasp://Servers/db/password hasp://Servers/web/password", "inject", "-o", file.toString())
                .exits(1)
                .says("no such item");

        assertThat(file).doesNotExist();
    }

    @Test
    void aTemplateBecomesAFileThatOnlyItsOwnerReads() throws IOException {
        Path file = temp.resolve("config");
        String template = "password: hasp://Servers/db/password\r\nkey: {{ hasp://Servers/db/key }}";

        home.piping("old", "inject", "-o", file.toString()).exits(0);
        home.piping(template, "inject", "-o", file.toString()).exits(1).says("--force");
        home.piping(template, "inject", "-o", file.toString(), "--force").exits(0);

        assertThat(Files.readString(file)).isEqualTo("password: hunter2\r\nkey: " + KEY);
        assertThat(Files.getPosixFilePermissions(file)).isEqualTo(PosixFilePermissions.fromString("rw-------"));
    }

    @Test
    void setNeitherCreatesNorEmptiesUnasked() {
        home.piping("x", "item", "set", "bd").exits(1).says("no item");
        home.piping("", "item", "set", "db").exits(1).says("--allow-empty");
    }

    @Test
    void theRealCommandPassesOnStdinSignalsAndTheEnvironment() {
        String script = """
                trap 'echo usr1; kill -TERM $PPID' USR1
                trap 'echo "term $P"; exit 9' TERM
                read line; echo "$line $LC_ALL $target"
                kill -USR1 $PPID
                for i in $(seq 300); do sleep 0.1; done""";

        Home.Run run = home.with("P", "hasp://Servers/db/password")
                .with("target", "it's $mine")
                .launched()
                .piping("typed\n", "run", "--", "sh", "-c", script);

        assertThat(run.out()).as(run.err()).isEqualTo("typed C it's $mine\nusr1\nterm <concealed by hasp>\n");
        assertThat(run.status()).isEqualTo(9);
    }
}
