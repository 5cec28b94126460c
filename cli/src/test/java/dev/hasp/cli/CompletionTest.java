package dev.hasp.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompletionTest {
    private static Path script;

    @BeforeAll
    static void saveTheScript(@TempDir Path temp) throws IOException {
        script = temp.resolve("hasp.bash");
        try (OutputStream out = Files.newOutputStream(script)) {
            assertThat(Hasp.run(new ScriptedTerminal().shell(Map.of(), out, System.err), "completion"))
                    .isZero();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "imp,import",
        "ser,serve",
        "item se,set",
        "import --dry,--dry-run",
        "serve --por,--port",
        "backup ver,verify",
        "serve --off,''",
        "item list --off,--offline",
        "item cr,create"
    })
    void bashCompletesCommandsAndOptions(String typed, String completed) throws IOException {
        String press =
                "source \"$0\"; COMP_LINE=\"hasp $1\"; COMP_WORDS=($COMP_LINE); COMP_CWORD=$((${#COMP_WORDS[@]} - 1));"
                        + " _complete_hasp; echo \"${COMPREPLY[@]}\"";

        Process bash = new ProcessBuilder("bash", "-c", press, script.toString(), typed).start();

        assertThat(new String(bash.getInputStream().readAllBytes(), UTF_8).strip())
                .isEqualTo(completed);
    }
}
