package dev.hasp.service.startup;

import dev.hasp.crypto.Bytes;
import dev.hasp.service.keys.KeyFolder;
import dev.hasp.service.keys.KeyPurpose;
import dev.hasp.service.keys.ServerKey;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Holds the key folder against what the database says it was written with. A key is made only for a purpose that the
 * database has never used, or when the operator has said that the old one is lost.
 */
final class KeyChecks {
    private record Recorded(String schema, KeyPurpose purpose, String keyId, Bytes check) {}

    private final Connection database;
    private final KeyFolder folder;
    private final SecureRandom random;

    KeyChecks(Connection database, KeyFolder folder, SecureRandom random) {
        this.database = database;
        this.folder = folder;
        this.random = random;
    }

    /** @param replaceLost whether to go on without keys that are missing or wrong, instead of refusing */
    void run(List<ServiceDefinition> services, boolean replaceLost) throws SQLException {
        for (ServiceDefinition service : services) {
            for (KeyPurpose purpose : service.keys()) {
                for (Recorded recorded : recorded(service.schema(), purpose)) {
                    check(recorded, replaceLost);
                }
            }
        }
        for (ServiceDefinition service : services) {
            for (KeyPurpose purpose : service.keys()) {
                if (folder.read(purpose).isEmpty()) {
                    folder.create(purpose, random);
                }
                for (ServerKey key : folder.read(purpose)) {
                    execute(
                            "insert into %s.key_checks values (?, ?, ?) on conflict do nothing"
                                    .formatted(service.schema()),
                            purpose.label(),
                            key.id(),
                            key.checkValue().toBase64());
                }
            }
        }
    }

    private void check(Recorded recorded, boolean replaceLost) throws SQLException {
        Optional<ServerKey> key = folder.read(recorded.purpose(), recorded.keyId());
        if (key.filter(found -> found.checkValue().equals(recorded.check())).isPresent()) {
            return;
        }
        Path file = folder.file(recorded.purpose(), recorded.keyId());
        if (!replaceLost) {
            throw new StartupException(
                    "The server key %s is %s. Put the right file back from a backup. If it is lost for good, start once with --replace-lost-keys (in a cluster, HASP_REPLACE_LOST_KEYS=true): that costs %s, and never a vault."
                            .formatted(
                                    file,
                                    Files.exists(file) ? "not the one that this database was written with" : "missing",
                                    recorded.purpose().costOfLoss()));
        }
        folder.setAside(recorded.purpose(), recorded.keyId());
        execute(
                "delete from %s.key_checks where purpose = ? and key_id = ?".formatted(recorded.schema()),
                recorded.purpose().label(),
                recorded.keyId());
    }

    private List<Recorded> recorded(String schema, KeyPurpose purpose) throws SQLException {
        try (PreparedStatement query = database.prepareStatement(
                "select key_id, check_value from %s.key_checks where purpose = ?".formatted(schema))) {
            query.setString(1, purpose.label());
            List<Recorded> found = new ArrayList<>();
            try (ResultSet rows = query.executeQuery()) {
                while (rows.next()) {
                    found.add(new Recorded(schema, purpose, rows.getString(1), Bytes.fromBase64(rows.getString(2))));
                }
            }
            return found;
        }
    }

    private void execute(String sql, String... values) throws SQLException {
        try (PreparedStatement statement = database.prepareStatement(sql)) {
            for (int i = 0; i < values.length; i++) {
                statement.setString(i + 1, values[i]);
            }
            statement.executeUpdate();
        }
    }
}
