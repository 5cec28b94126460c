package dev.hasp.service.startup;

import dev.hasp.service.jdbc.Jdbc;
import dev.hasp.service.jdbc.KeyCheck;
import dev.hasp.service.jdbc.ServiceSchema;
import dev.hasp.service.keys.KeyFolder;
import dev.hasp.service.keys.KeyPurpose;
import dev.hasp.service.keys.ServerKey;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.sql.SQLException;
import java.util.List;

/**
 * Holds the key folder against what the database says it was written with. A key is made only for a purpose that the
 * database has never used, or when the operator has said that the old one is lost.
 */
final class KeyChecks {
    private final Jdbc database;
    private final KeyFolder folder;
    private final SecureRandom random;

    KeyChecks(Jdbc database, KeyFolder folder, SecureRandom random) {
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
        database.connection().setAutoCommit(false);
        for (ServiceDefinition service : services) {
            database.execute("lock table %s.key_checks in share row exclusive mode".formatted(service.schema()));
        }
        for (ServiceDefinition service : services) {
            for (KeyPurpose purpose : service.keys()) {
                check(new ServiceSchema(database, service.schema()), purpose, replaceLost);
            }
        }
        record(services);
        database.connection().commit();
        database.connection().setAutoCommit(true);
    }

    private void record(List<ServiceDefinition> services) throws SQLException {
        for (ServiceDefinition service : services) {
            for (KeyPurpose purpose : service.keys()) {
                if (folder.read(purpose).isEmpty()) {
                    folder.create(purpose, random);
                }
                for (ServerKey key : folder.read(purpose)) {
                    database.execute(
                            "insert into %s.key_checks (purpose, key_id, check_value) values (?, ?, ?) on conflict do nothing"
                                    .formatted(service.schema()),
                            purpose.label(),
                            key.id(),
                            key.checkValue().toBase64());
                }
            }
        }
    }

    private void check(ServiceSchema schema, KeyPurpose purpose, boolean replaceLost) throws SQLException {
        List<KeyCheck> all = schema.keyChecks(purpose);
        for (KeyCheck recorded : all) {
            if (recorded.keyIn(folder, purpose).isPresent()) {
                continue;
            }
            Path file = folder.file(purpose, recorded.id());
            if (!replaceLost) {
                throw new StartupException(
                        "The server key %s is %s. %s If it is lost for good, start once with --replace-lost-keys (in a cluster, HASP_REPLACE_LOST_KEYS=true): that costs %s, and never a vault."
                                .formatted(
                                        file,
                                        Files.exists(file)
                                                ? "not the one that this database was written with"
                                                : "missing",
                                        advice(recorded, all),
                                        purpose.costOfLoss()));
            }
            folder.setAside(purpose, recorded.id());
            database.execute(
                    "delete from %s.key_checks where purpose = ? and key_id = ?".formatted(schema.name()),
                    purpose.label(),
                    recorded.id());
        }
    }

    /** One folder makes one key of each generation, so a second that is recorded was made in another. */
    private static String advice(KeyCheck lacking, List<KeyCheck> ofItsPurpose) {
        return ofItsPurpose.stream()
                                .filter(other -> generation(other).equals(generation(lacking)))
                                .count()
                        > 1
                ? "Replicas with keys of their own have used this database. Stop them all and copy each one's key files into every other's folder, which loses nothing."
                : "Put the right file back from a backup. If another replica uses this database, take its key files in place of these: all replicas need the same keys.";
    }

    private static String generation(KeyCheck check) {
        return check.id().substring(0, check.id().indexOf('-') + 1);
    }
}
