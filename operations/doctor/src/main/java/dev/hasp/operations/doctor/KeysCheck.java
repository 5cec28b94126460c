package dev.hasp.operations.doctor;

import dev.hasp.service.jdbc.KeyCheck;
import dev.hasp.service.jdbc.ServiceSchema;
import dev.hasp.service.keys.KeyFolder;
import dev.hasp.service.keys.KeyPurpose;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/** Whether the server keys are those that a schema was written with, as the next start will demand. */
final class KeysCheck {
    private KeysCheck() {}

    static List<Finding> of(ServiceSchema schema, KeyFolder folder) throws SQLException {
        List<KeyCheck> all = schema.keyChecks();
        List<Finding> found = new ArrayList<>();
        for (KeyPurpose purpose : KeyPurpose.values()) {
            all.stream()
                    .filter(recorded -> recorded.isFor(purpose)
                            && recorded.keyIn(folder, purpose).isEmpty())
                    .forEach(recorded -> found.add(lost(folder.file(purpose, recorded.id()), purpose)));
        }
        return found.isEmpty()
                ? List.of(CheckTopic.KEYS.ok("The keys in " + folder.path() + " match the database."))
                : found;
    }

    private static Finding lost(Path file, KeyPurpose purpose) {
        return CheckTopic.KEYS.failed(
                "The server key %s is %s, so the next start will fail."
                        .formatted(
                                file,
                                Files.exists(file) ? "not the one that the database was written with" : "missing"),
                "Put it back from a backup. Going on without it (docs/hosting/server-keys.md) costs "
                        + purpose.costOfLoss() + ".");
    }
}
