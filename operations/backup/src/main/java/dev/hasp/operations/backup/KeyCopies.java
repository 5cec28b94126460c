package dev.hasp.operations.backup;

import dev.hasp.operations.backup.file.BackupException;
import dev.hasp.operations.backup.file.BackupManifest;
import dev.hasp.service.jdbc.KeyCheck;
import dev.hasp.service.keys.KeyFolder;
import dev.hasp.service.keys.KeyPurpose;
import dev.hasp.service.keys.ServerKey;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The server keys on their way into a backup and out of it. */
public final class KeyCopies {
    private KeyCopies() {}

    /**
     * Every key in use, and any staged one that another replica already writes with.
     *
     * @param mayLack whether to go on without a key that the data depends on
     */
    static List<BackupManifest.Key> collect(KeyFolder folder, List<KeyCheck> needed, boolean mayLack)
            throws BackupException {
        Map<Path, BackupManifest.Key> keys = new TreeMap<>();
        for (KeyPurpose purpose : KeyPurpose.values()) {
            folder.read(purpose).forEach(key -> keys.put(folder.file(purpose, key.id()), copy(purpose, key)));
        }
        for (KeyCheck check : needed) {
            KeyPurpose purpose = purpose(check.purpose());
            Path file = folder.file(purpose, check.id());
            Optional<ServerKey> key = check.keyIn(folder, purpose);
            if (key.isPresent()) {
                keys.put(file, copy(purpose, key.get()));
            } else if (!mayLack) {
                throw new BackupException(
                        "The server key %s is missing or wrong, and a backup without it would cost %s. Put the right file back, or copy it from the replica that has it. If it is lost for good, start the server once with --replace-lost-keys."
                                .formatted(file, purpose.costOfLoss()));
            }
        }
        return List.copyOf(keys.values());
    }

    /** Those that the folder does not have. It never has another key under the same name, or this refuses. */
    static List<BackupManifest.Key> lacking(KeyFolder folder, List<BackupManifest.Key> keys) throws BackupException {
        List<BackupManifest.Key> lacking = new ArrayList<>();
        for (BackupManifest.Key key : keys) {
            KeyPurpose purpose = purpose(key.purpose());
            Optional<ServerKey> present = folder.read(purpose, key.id());
            if (present.isEmpty()) {
                lacking.add(key);
            } else if (!present.get().secret().equals(key.secret())) {
                throw new BackupException("%s is not the key that the backup has under that name. Move it away."
                        .formatted(folder.file(purpose, key.id())));
            }
        }
        return lacking;
    }

    /** Keys that the folder has already stay, and read what they wrote. */
    public static void add(KeyFolder folder, List<BackupManifest.Key> keys) throws BackupException {
        for (BackupManifest.Key key : lacking(folder, keys)) {
            folder.add(purpose(key.purpose()), new ServerKey(key.id(), key.secret()), false);
        }
    }

    static KeyPurpose purpose(String label) throws BackupException {
        return Stream.of(KeyPurpose.values())
                .filter(purpose -> purpose.label().equals(label))
                .findFirst()
                .orElseThrow(() -> new BackupException(
                        "The server keys for " + label + " are from a newer release of Hasp. Use that release."));
    }

    private static BackupManifest.Key copy(KeyPurpose purpose, ServerKey key) {
        return new BackupManifest.Key(purpose.label(), key.id(), key.secret());
    }
}
