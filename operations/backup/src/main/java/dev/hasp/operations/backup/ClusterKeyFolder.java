package dev.hasp.operations.backup;

import dev.hasp.operations.backup.file.BackupException;
import dev.hasp.operations.backup.file.BackupManifest;
import dev.hasp.service.keys.KeyFolder;
import dev.hasp.service.keys.KeyPurpose;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * A cluster's server keys.
 *
 * @param root has a folder for each process, or is auth-service's alone, as a pod has it
 */
record ClusterKeyFolder(Path root, boolean authsAlone, CommandInvocation invocation) implements Deployment.KeyWriter {
    static ClusterKeyFolder at(Path root, CommandInvocation invocation) {
        return new ClusterKeyFolder(
                root, !new KeyFolder(root).read(KeyPurpose.SESSIONS).isEmpty(), invocation);
    }

    /** The one that has every key. */
    KeyFolder auth() {
        return new KeyFolder(authsAlone ? root : root.resolve("auth"));
    }

    @Override
    public void add(List<BackupManifest.Key> needed) throws IOException {
        if (!authsAlone) {
            invocation.requireClusterSupport().addKeys(root, needed);
        } else if (!KeyCopies.lacking(auth(), needed).isEmpty()) {
            throw new BackupException(
                    root
                            + " holds one process's keys, and not all that the backup needs. Nothing was written. Let HASP_KEYS_DIR name the folder of hasp keys secrets, or a new one.");
        }
    }
}
