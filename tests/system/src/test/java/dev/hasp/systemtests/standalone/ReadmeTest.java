package dev.hasp.systemtests.standalone;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.systemtests.deploy.Folder;
import dev.hasp.systemtests.deploy.Program;
import dev.hasp.systemtests.fixture.ServerProcess;
import dev.hasp.testkit.Eventually;
import dev.hasp.testkit.SmtpServer;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** Types the README's commands at a real terminal, and holds what the page shows against what appears there. */
@EnabledOnOs(value = OS.LINUX, disabledReason = "The terminal is that of util-linux's script.")
class ReadmeTest {
    private static final String README = Folder.read(Program.ROOT.resolve("README.md"));
    private static final String PROMPT = "$ ";

    @Test
    void theSessionShowsWhatItsCommandsPrint() throws IOException {
        // ServerProcess runs this command, and adds a port and a data folder of its own.
        assertThat(blocks("sh")).map(line -> line.replaceFirst(" +#.*", "")).containsExactly("./hasp serve");
        List<String> shown = blocks("console");
        List<String> commands = shown.stream()
                .filter(line -> line.startsWith(PROMPT))
                .map(line -> line.substring(PROMPT.length()))
                .toList();
        assertThat(commands).isNotEmpty();

        try (Folder folder = new Folder();
                ServerProcess server = new ServerProcess(folder.path()).start()) {
            Supplier<String> code = () -> Eventually.get("the code", () -> SmtpServer.code(server.mailbox()));
            Supplier<String> password = () -> FirstUse.PASSWORD;
            String screen = new ScriptedTerminal(
                            Map.of("Code: ", code, "password: ", password, "Repeat it: ", password))
                    .type(commands, variables(server, folder));

            assertThat(comparable(screen.lines().toList())).containsExactlyElementsOf(comparable(shown));
        }
    }

    /** The test's own server and profile, and what saves time without changing a word on the screen. */
    private static Map<String, String> variables(ServerProcess server, Folder folder) {
        return Map.of(
                "HASP_SERVER",
                server.url().toString(),
                "HASP_HOME",
                folder.resolve("profile").toString(),
                "HASP_RESIDENT",
                "0",
                "HASP_ITERATIONS",
                "1000",
                "HASP_ALLOW_WEAK_KEYS",
                "1",
                "JAVA_OPTS",
                ServerProcess.SHORT_LIVED);
    }

    /** The lines of all fenced blocks in one language. */
    private static List<String> blocks(String language) {
        return Pattern.compile("^```" + language + "\n(.*?)^```", Pattern.DOTALL | Pattern.MULTILINE)
                .matcher(README)
                .results()
                .flatMap(block -> block.group(1).lines())
                .toList();
    }

    /** Without what differs between runs: the code, the time, and the progress that a slow machine reports. */
    private static List<String> comparable(List<String> lines) {
        return lines.stream()
                .filter(line -> !line.matches("Saving .*\\.\\.\\."))
                .map(line -> line.stripTrailing()
                        .replaceFirst("^Code: \\d{6}$", "Code: CODE")
                        .replaceAll("\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d:\\d\\dZ", "TIME"))
                .toList();
    }
}
