package dev.hasp.systemtests.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hasp.api.json.Json;
import dev.hasp.systemtests.fixture.ServerProcess;
import dev.hasp.systemtests.fixture.TestServer;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** One profile folder, and the command run on it with no terminal. To save time, that is in this JVM unless {@link #launched}. */
public record Home(Path folder, Map<String, String> variables) {
    public static final String PASSWORD = "correct horse battery stäple";
    static final TestServer SERVER = TestServer.shared();

    private static final String JAVA_OPTS = "JAVA_OPTS";

    public static Home in(Path folder) {
        return new Home(folder, Map.of())
                .with("HASP_HOME", folder.toString())
                .with("HASP_SERVER", SERVER.url().toString())
                .with("HASP_PASSWORD", PASSWORD)
                .with("HASP_ITERATIONS", "1000")
                .with("HASP_ALLOW_WEAK_KEYS", "1")
                .with("HASP_ALLOW_WEAK_PASSWORD", "1")
                // No test is to leave a process behind.
                .with("HASP_RESIDENT", "0")
                .with("LC_ALL", "C");
    }

    /** With the key derivation and the password check that a user gets. */
    Home strict() {
        return with("HASP_ITERATIONS", "").with("HASP_ALLOW_WEAK_KEYS", "").with("HASP_ALLOW_WEAK_PASSWORD", "");
    }

    public Home with(String variable, String value) {
        Map<String, String> changed = new HashMap<>(variables);
        changed.put(variable, value);
        return new Home(folder, changed);
    }

    /** Runs the real {@code ./hasp}, in the C locale. */
    Home launched(String... javaOptions) {
        return with(JAVA_OPTS, ServerProcess.QUICK_START + " " + String.join(" ", javaOptions));
    }

    /** Runs signup or login twice, the second time with the mailed code. */
    public Home enter(String command, String email) {
        hasp(command, email).exits(3);
        with("HASP_CODE", SERVER.codeFor(email)).hasp(command, email).exits(0);
        return this;
    }

    /** A shell in which only {@code HASP_SESSION} can open the account. */
    public Home unlocked() {
        String line = hasp("unlock").exits(0).out();
        assertThat(line).matches("export HASP_SESSION=[\\w-]{43}\n");
        return with("HASP_SESSION", line.strip().substring(line.indexOf('=') + 1))
                .with("HASP_PASSWORD", "wrong");
    }

    public Run hasp(String... arguments) {
        return piping("", arguments);
    }

    public Run piping(String stdin, String... arguments) {
        return variables.containsKey(JAVA_OPTS)
                ? Invocation.ofLauncher(folder.getParent(), variables, stdin, arguments)
                : Invocation.inThisJvm(variables, stdin, arguments);
    }

    public record Run(int status, String out, String err) {
        public Run exits(int expected) {
            assertThat(status).as(err).isEqualTo(expected);
            if (expected != 0) {
                assertThat(out).isEmpty();
            }
            return this;
        }

        public Run says(String... words) {
            assertThat(err).contains(words);
            return this;
        }

        JsonNode json() {
            return Json.read(exits(0).out(), JsonNode.class);
        }
    }
}
