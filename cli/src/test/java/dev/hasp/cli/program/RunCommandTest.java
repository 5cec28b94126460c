package dev.hasp.cli.program;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.cli.Hasp;
import dev.hasp.cli.ScriptedTerminal;
import dev.hasp.cli.shell.Shell;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What needs no server: with no reference, there is no login. */
class RunCommandTest {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final ByteArrayOutputStream err = new ByteArrayOutputStream();

    @TempDir
    Path temp;

    @ParameterizedTest
    @CsvSource({"exit 0,0", "exit 42,42", "kill -9 $$,137"})
    void theExitStatusIsTheProgramsAndHaspAddsNoWord(String script, int status) {
        assertThat(run(Map.of(), "--", "sh", "-c", script)).isEqualTo(status);
        assertThat(err.size()).isZero();
    }

    @Test
    void aProgramThatCannotStartEndsAsInAShell() throws IOException {
        assertThat(run(Map.of(), "--", "/no/such/program")).isEqualTo(127);
        assertThat(run(Map.of(), "--", Files.createFile(temp.resolve("text")).toString()))
                .isEqualTo(126);
    }

    @Test
    void argumentsReachTheProgramAsTheyAre() {
        run(Map.of(), "--", "printf", "[%s]", "--", "--json", "-h", "@x", "\"a b\"", "", "${HOME}");

        assertThat(out.toString(UTF_8)).isEqualTo("[--][--json][-h][@x][\"a b\"][][${HOME}]");
    }

    @Test
    void haspsCredentialsAndLocaleAreKeptFromTheProgram() {
        Map<String, String> variables =
                new HashMap<>(Map.of("KEPT", "1", "LC_ALL", "C.UTF-8", "HASP_CALLER_LC_ALL", ""));
        Stream.of("PASSWORD", "NEW_PASSWORD", "FILE_PASSWORD", "CODE", "SESSION", "TOKEN", "RECOVERY_KEY")
                .forEach(name -> variables.put("HASP_" + name, "hunter2"));

        run(variables, "--", "env");

        assertThat(out.toString(UTF_8)).isEqualTo("KEPT=1\n");
    }

    @Test
    void aLeftoverReferenceOf1PasswordGetsAWarning() {
        run(Map.of("OLD", "op://v/i/f", "TITLE", "Drop op:// references"), "--", "printenv", "OLD");

        assertThat(out.toString(UTF_8)).isEqualTo("op://v/i/f\n");
        assertThat(err.toString(UTF_8)).startsWith("OLD holds an op://").hasLineCount(1);
    }

    @Test
    void anEnvFileAddsToTheEnvironment() throws IOException {
        Path file = Files.writeString(temp.resolve("env"), "\uFEFF# note\r\n\r\nexport A=\" $x \"\r\nB = b=#c\r\n");

        run(Map.of("A", "old"), "--env-file", file.toString(), "--", "env");

        assertThat(out.toString(UTF_8).lines()).containsExactlyInAnyOrder("A= $x ", "B=b=#c");
    }

    @ParameterizedTest
    @CsvSource({
        "hunter2,Line 1",
        "A=\"hunter2,quote",
        "A=hasp://vault/item,A: Cannot resolve",
        "A=hasp://Card #2,resolve hasp://Card #2",
        "A=hunter2 #3,comment",
        "A=\u201Chunter2\u201D,typographic quotes"
    })
    void aFaultyEnvFileStartsNothing(String line, String cause) throws IOException {
        Path file = Files.writeString(temp.resolve("env"), line);

        assertThat(run(Map.of(), "--env-file", file.toString(), "--", "echo", "started"))
                .isEqualTo(1);
        assertThat(out.size()).isZero();
        assertThat(err.toString(UTF_8)).contains(cause).doesNotContain("hunter2");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            A=debug # only while testing | debug
            A=debug #                    | debug
            A= # nothing                 | ``
            A=#fff                       | `#fff`
            A="a # b" # say "c"          | a # b
            A='a #b' #c                  | a #b
            A="{"a":"b"}"                | {"a":"b"}
            """)
    void aCommentIsNoPartOfAValue(String line, String value) throws IOException {
        Path file = Files.writeString(temp.resolve("env"), line);

        run(Map.of(), "--env-file", file.toString(), "--", "env");

        assertThat(out.toString(UTF_8)).isEqualTo("A=" + value + "\n");
    }

    @ParameterizedTest
    @CsvSource({"UTF-16LE,NUL character", "UTF-16BE,NUL character", "UTF-16,is not UTF-8"})
    void aFileInAnotherEncodingIsRefusedByName(Charset charset, String cause) throws IOException {
        Path file = Files.writeString(temp.resolve("saved"), "A=hasp://vault/item/field", charset);
        Shell shell = new ScriptedTerminal().shell(Map.of(), out, err);

        assertThat(Hasp.run(shell, "inject", file.toString())).isEqualTo(1);
        assertThat(Hasp.run(shell, "run", "--env-file", file.toString(), "env")).isEqualTo(1);

        assertThat(out.size()).isZero();
        assertThat(err.toString(UTF_8).lines())
                .hasSize(2)
                .allSatisfy(line -> assertThat(line).contains(file.toString(), cause));
    }

    @ParameterizedTest
    @ValueSource(strings = {"Fix {{ hasp://Servers/db/password }}", "Explain {{ hasp:// and more"})
    void aStrangersTextInAnInheritedVariableStaysText(String title) {
        assertThat(run(Map.of("TITLE", title), "--", "env")).isZero();

        assertThat(out.toString(UTF_8)).isEqualTo("TITLE=" + title + "\n");
        assertThat(err.toString(UTF_8)).contains("--resolve TITLE");
    }

    @Test
    void onlyNamedLeavesEvenAWholeReferenceAlone() {
        Map<String, String> variables = Map.of("TITLE", "hasp://Servers/db/password");

        assertThat(run(variables, "--only-named", "--", "env")).isZero();
        assertThat(out.toString(UTF_8)).isEqualTo("TITLE=hasp://Servers/db/password\n");
        assertThat(run(variables, "--resolve", "TILTE", "--", "env")).isEqualTo(2);
    }

    @Test
    void aReaderThatHasGoneEndsTheProgram() {
        OutputStream gone = new OutputStream() {
            @Override
            public void write(int value) throws IOException {
                throw new IOException("Broken pipe");
            }
        };

        assertThat(Hasp.run(new ScriptedTerminal().shell(Map.of(), gone, err), "run", "yes"))
                .isNotZero();
        assertThat(Hasp.run(new ScriptedTerminal().shell(Map.of(), gone, err), "run", "echo", "lost"))
                .isNotZero();
    }

    @Test
    void aDaemonLeftBehindDoesNotHoldHasp() {
        assertThat(run(Map.of(), "--", "sh", "-c", "/bin/sleep 60 & echo $!; /bin/sleep 0.1"))
                .isZero();

        ProcessHandle daemon =
                ProcessHandle.of(Long.parseLong(out.toString(UTF_8).strip())).orElseThrow();
        assertThat(daemon.destroy()).isTrue();
    }

    private int run(Map<String, String> variables, String... arguments) {
        return Hasp.run(
                new ScriptedTerminal().shell(variables, out, err),
                Stream.concat(Stream.of("run"), Stream.of(arguments)).toArray(String[]::new));
    }
}
