package dev.hasp.systemtests.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hasp.api.json.Json;
import dev.hasp.systemtests.fixture.ServerProcess;
import dev.hasp.systemtests.fixture.TestServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** One profile folder, and the real {@code ./hasp} run on it with no terminal on stdin. */
record Home(Path folder, Map<String, String> variables) {
    static final String PASSWORD = "correct horse battery stäple";
    static final TestServer SERVER = TestServer.shared();

    static Home in(Path folder) {
        return new Home(folder, Map.of())
                .with("HASP_HOME", folder.toString())
                .with("HASP_SERVER", SERVER.url().toString())
                .with("HASP_PASSWORD", PASSWORD)
                .with("LC_ALL", "C");
    }

    Home with(String variable, String value) {
        Map<String, String> changed = new HashMap<>(variables);
        changed.put(variable, value);
        return new Home(folder, changed);
    }

    /** Runs signup or login twice, the second time with the mailed code. */
    Home enter(String command, String email) {
        hasp(command, email).exits(3);
        with("HASP_CODE", SERVER.codeFor(email)).hasp(command, email).exits(0);
        return this;
    }

    /** A shell in which only {@code HASP_SESSION} can open the account. */
    Home unlocked() {
        String line = hasp("unlock").exits(0).out();
        assertThat(line).matches("export HASP_SESSION=[\\w-]{43}\n");
        return with("HASP_SESSION", line.strip().substring(line.indexOf('=') + 1))
                .with("HASP_PASSWORD", "wrong");
    }

    Run hasp(String... arguments) {
        return piping("", arguments);
    }

    /** Variables go through a script in UTF-8, since this JVM would encode them by its own locale. */
    Run piping(String stdin, String... arguments) {
        try {
            Path scratch = Files.createTempDirectory(folder.getParent(), "run");
            StringBuilder script = new StringBuilder();
            variables.forEach((name, value) -> script.append("export " + name + "=" + quoted(value) + "\n"));
            script.append("exec ").append(quoted(ServerProcess.HASP.toString()));
            Stream.of(arguments).forEach(argument -> script.append(' ').append(quoted(argument)));
            var builder = new ProcessBuilder(
                            "sh",
                            Files.writeString(scratch.resolve("run"), script).toString())
                    .redirectInput(
                            Files.writeString(scratch.resolve("in"), stdin).toFile())
                    .redirectOutput(scratch.resolve("out").toFile())
                    .redirectError(scratch.resolve("err").toFile());
            builder.environment().keySet().removeIf(name -> name.startsWith("HASP_"));
            Process process = builder.start();
            try {
                int status =
                        process.onExit().orTimeout(5, TimeUnit.MINUTES).join().exitValue();
                return new Run(
                        status, Files.readString(scratch.resolve("out")), Files.readString(scratch.resolve("err")));
            } finally {
                process.destroyForcibly();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String quoted(String word) {
        return "'" + word.replace("'", "'\\''") + "'";
    }

    record Run(int status, String out, String err) {
        Run exits(int expected) {
            assertThat(status).as(err).isEqualTo(expected);
            if (expected != 0) {
                assertThat(out).isEmpty();
            }
            return this;
        }

        Run says(String... words) {
            assertThat(err).contains(words);
            return this;
        }

        JsonNode json() {
            return Json.read(exits(0).out(), JsonNode.class);
        }
    }
}
