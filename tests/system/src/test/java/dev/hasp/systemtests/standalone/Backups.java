package dev.hasp.systemtests.standalone;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hasp.api.json.Json;
import dev.hasp.systemtests.deploy.Program;
import dev.hasp.systemtests.fixture.ServerProcess;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The operator's commands for backups, as processes. */
final class Backups {
    static final String PASSPHRASE = "a passphrase for throw-away data";

    private Backups() {}

    static Program hasp(Object... arguments) {
        Map<String, String> settings = new HashMap<>(System.getenv());
        settings.keySet().retainAll(List.of("HOME", "XDG_CACHE_HOME", "HASP_POSTGRES_BIN", "HASP_MONGODB_BIN"));
        settings.put("JAVA_OPTS", ServerProcess.SHORT_LIVED);
        settings.put("HASP_BACKUP_PASSWORD", PASSPHRASE);
        return Program.ofProject("hasp").with(arguments).setting(settings);
    }

    static JsonNode json(Program command) {
        return Json.read(command.with("--json").output(), JsonNode.class);
    }

    /** What a command says that must fail, and print no result. */
    static String refusal(Program command) {
        Program.Outcome outcome = command.run("");
        assertThat(outcome.status()).as(outcome.err()).isOne();
        assertThat(outcome.out()).isEmpty();
        assertThat(outcome.err()).doesNotContain("\tat ", PASSPHRASE);
        return outcome.err();
    }
}
