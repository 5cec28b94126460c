package dev.hasp.systemtests.standalone;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.systemtests.deploy.Folder;
import dev.hasp.systemtests.deploy.Program;
import dev.hasp.testkit.Eventually;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Someone at a pseudo-terminal in the checkout, which {@code script} provides.
 *
 * @param answers what to type, by the end of the prompt that asks for it
 */
record ScriptedTerminal(Map<String, Supplier<String>> answers) {
    /** Runs the commands in one shell, where each must succeed. Returns the screen, with "$ " before each command. */
    String type(List<String> commands, Map<String, String> variables) throws IOException {
        try (Folder files = new Folder()) {
            files.write(
                    "commands",
                    commands.stream().map(ScriptedTerminal::shownAndRun).collect(joining()));
            Process terminal = Program.installed("script", "util-linux")
                    .with("--quiet", "--return", "--command", "sh -e " + files.resolve("commands"), "/dev/null")
                    .setting(variables)
                    .builder()
                    .directory(Program.ROOT.toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(files.resolve("screen").toFile())
                    .start();
            try (Writer keyboard = terminal.outputWriter(UTF_8)) {
                answerUntilItEnds(terminal, keyboard, () -> files.read("screen"));
            } finally {
                terminal.destroy();
            }
            assertThat(terminal.exitValue()).as(files.read("screen")).isZero();
            return files.read("screen");
        }
    }

    private static String shownAndRun(String command) {
        return "printf '$ %s\\n' '" + command.replace("'", "'\\''") + "'\n" + command + "\n";
    }

    private void answerUntilItEnds(Process terminal, Writer keyboard, Supplier<String> screen) throws IOException {
        String seen = "";
        while (terminal.isAlive()) {
            String before = seen;
            Eventually.until(
                    "more than this screen:\n" + before,
                    () -> !terminal.isAlive() || !screen.get().equals(before));
            seen = screen.get();
            for (Map.Entry<String, Supplier<String>> answer : answers.entrySet()) {
                if (seen.endsWith(answer.getKey())) {
                    keyboard.write(answer.getValue().get() + "\n");
                    keyboard.flush();
                }
            }
        }
    }
}
