package dev.hasp.systemtests.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProgramTranscriptTest {
    private static final String KEY = " first line\r\nsecond \"line\" $HOME\n\n";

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
        home.piping("one", "item", "add", "twin").exits(0);
        home.piping("two", "item", "add", "twin").exits(0);
    }

    @Test
    void aProgramGetsEveryByteAndItsOutputIsMasked() throws IOException {
        Path seen = temp.resolve("seen");
        Home shell = home.with("KEY", "hasp://Acme/Servers/db/key")
                .with("URL", "pg://app:{{ hasp://servers/db/password }}@db");
        String script =
                "printf %s \"$KEY\" >\"$0\"; echo \"$URL $HASP_SESSION$HASP_PASSWORD\"; echo \"$URL\" >&2; exit 7";

        Home.Run run = shell.hasp("run", "--", "sh", "-c", script, seen.toString());

        assertThat(run)
                .isEqualTo(new Home.Run(7, "pg://app:<concealed by hasp>@db \n", "pg://app:<concealed by hasp>@db\n"));
        assertThat(Files.readString(seen)).isEqualTo(KEY);
        assertThat(shell.hasp("run", "--no-masking", "--", "printenv", "URL")
                        .exits(0)
                        .out())
                .isEqualTo("pg://app:hunter2@db\n");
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
