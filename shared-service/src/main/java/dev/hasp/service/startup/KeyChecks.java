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
    private record Recorded(String schema, KeyPurpose purpose, String keyId, Bytes check) {
        String generation() {
            return keyId.substring(0, keyId.indexOf('-') + 1);
        }
    }

    private final Connection database;
    private final KeyFolder folder;
    private final SecureRandom random;

    KeyChecks(Connection database, KeyFolder folder, SecureRandom random) {
        this.database = database;
        this.folder = folder;
        this.random = random;
    }

    /**
     * Checking and recording are one transaction, for which replicas queue. So of those that start together with different
     * keys, the first records its own and the others fail the check. After a failure the caller closes the connection.
     *
     * @param replaceLost whether to go on without keys that are missing or wrong, instead of refusing
     */
    void run(List<ServiceDefinition> services, boolean replaceLost) throws SQLException {
        database.setAutoCommit(false);
        for (ServiceDefinition service : services) {
            execute("lock table %s.key_checks in share row exclusive mode".formatted(service.schema()));
        }
        for (ServiceDefinition service : services) {
            for (KeyPurpose purpose : service.keys()) {
                List<Recorded> all = recorded(service.schema(), purpose);
                for (Recorded recorded : all) {
                    check(recorded, all, replaceLost);
                }
            }
        }
        record(services);
        database.commit();
        database.setAutoCommit(true);
    }

    private void record(List<ServiceDefinition> services) throws SQLException {
        for (ServiceDefinition service : services) {
            for (KeyPurpose purpose : service.keys()) {
                if (folder.read(purpose).isEmpty()) {
                    folder.create(purpose, random);
                }
                for (ServerKey key : folder.read(purpose)) {
                    execute(
                            "insert into %s.key_checks (purpose, key_id, check_value) values (?, ?, ?) on conflict do nothing"
                                    .formatted(service.schema()),
                            purpose.label(),
                            key.id(),
                            key.checkValue().toBase64());
                }
            }
        }
    }

    private void check(Recorded recorded, List<Recorded> ofItsPurpose, boolean replaceLost) throws SQLException {
        Optional<ServerKey> key = folder.read(recorded.purpose(), recorded.keyId());
        if (key.filter(found -> found.checkValue().equals(recorded.check())).isPresent()) {
            return;
        }
        Path file = folder.file(recorded.purpose(), recorded.keyId());
        if (!replaceLost) {
            throw new StartupException(
                    "The server key %s is %s. %s If it is lost for good, start once with --replace-lost-keys (in a cluster, HASP_REPLACE_LOST_KEYS=true): that costs %s, and never a vault."
                            .formatted(
                                    file,
                                    Files.exists(file) ? "not the one that this database was written with" : "missing",
                                    advice(recorded, ofItsPurpose),
                                    recorded.purpose().costOfLoss()));
        }
        folder.setAside(recorded.purpose(), recorded.keyId());
        execute(
                "delete from %s.key_checks where purpose = ? and key_id = ?".formatted(recorded.schema()),
                recorded.purpose().label(),
                recorded.keyId());
    }

    /** One folder makes one key of each generation, so a second that is recorded was made in another. */
    private static String advice(Recorded lacking, List<Recorded> ofItsPurpose) {
        return ofItsPurpose.stream()
                                .filter(other -> other.generation().equals(lacking.generation()))
                                .count()
                        > 1
                ? "Replicas with keys of their own have used this database. Stop them all and copy each one's key files into every other's folder, which loses nothing."
                : "Put the right file back from a backup. If another replica uses this database, take its key files in place of these: all replicas need the same keys.";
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
