package dev.hasp.systemtests.standalone;

import static dev.hasp.systemtests.standalone.Backups.hasp;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.json.Json;
import dev.hasp.systemtests.deploy.Program;
import dev.hasp.systemtests.fixture.ServerProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Backups that earlier releases wrote still restore. Each {@code format-N.backup} has its people's throw-away secrets
 * beside it, and is never written again: with every new migration it also tests a longer way forward.
 */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class StoredBackupTest {
    private static final Path STORED = Program.ROOT.resolve("tests/system/src/test/backups");

    @TempDir
    Path folder;

    static IntStream formats() {
        return IntStream.iterate(1, format -> format == 1 || Files.exists(backup(format)), format -> format + 1);
    }

    @ParameterizedTest
    @MethodSource("formats")
    void aStoredBackupRestoresAndItsPeopleLogIn(int format) throws IOException {
        try (ServerProcess server = new ServerProcess(folder)) {
            assertThat(Backups.json(hasp("restore", backup(format), "--data", server.data()))
                            .at("/backup/format")
                            .asInt())
                    .isEqualTo(format);

            Json.read(Files.readAllBytes(household(format)), Household.class)
                    .assertAtHomeOn(server.start().url(), Household.Resident::appCode);

            int written = Backups.json(hasp("backup", folder.resolve("new"), "--data", server.data()))
                    .get("format")
                    .asInt();
            assertThat(backup(written))
                    .as("docs/building/promises.md says how to store one of a new format")
                    .exists();
        }
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aTypedPassphraseOpensOneAndIsNotShown() throws IOException {
        String verify = "./hasp backup verify '" + backup(1) + "'";

        String screen = new ScriptedTerminal(Map.of("passphrase: ", () -> Backups.PASSPHRASE))
                .type(List.of(verify, verify + " | cat"), Map.of());

        assertThat(screen)
                .containsSubsequence(
                        "passphrase: ", "is whole", "| cat", "only if stdin and stdout are both a terminal")
                .doesNotContain(Backups.PASSPHRASE);
    }

    @Test
    @Order(1)
    @EnabledIfSystemProperty(
            named = "hasp.storeBackup",
            matches = ".*",
            disabledReason = "It writes into the checkout.")
    void storeOneOfThePresentFormat() throws IOException {
        try (ServerProcess server = new ServerProcess(folder).start()) {
            Household household = Household.moveInto(server, 70_000);
            Path file = folder.resolve("new");
            int format = Backups.json(hasp("backup", file, "--data", server.data()))
                    .get("format")
                    .asInt();

            assertThat(backup(format)).doesNotExist();
            Files.createDirectories(STORED);
            Files.write(backup(format), Files.readAllBytes(file));
            Files.writeString(household(format), Json.writeText(household) + "\n");
        }
    }

    private static Path backup(int format) {
        return STORED.resolve("format-" + format + ".backup");
    }

    private static Path household(int format) {
        return STORED.resolve("format-" + format + ".json");
    }
}
