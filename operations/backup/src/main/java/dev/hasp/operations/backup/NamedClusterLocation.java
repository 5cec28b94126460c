package dev.hasp.operations.backup;

import dev.hasp.operations.backup.file.BackupException;
import dev.hasp.operations.backup.store.StoreLocations;
import java.util.Optional;

/** A cluster whose stores are named by settings, as in Kubernetes. */
record NamedClusterLocation(CommandInvocation invocation) implements DeploymentLocation {
    @Override
    public Deployment open() throws BackupException {
        BackupSettings settings = invocation.settings();
        if (settings.database().isEmpty()
                || settings.mongodb().isEmpty()
                || settings.keys().isEmpty()) {
            throw new BackupException(
                    "A cluster is named by HASP_DATABASE_URL, HASP_MONGODB_URL and HASP_KEYS_DIR together. For one on this machine, give --data.");
        }
        ClusterKeyFolder keys = ClusterKeyFolder.at(settings.keys().get(), invocation);
        return new Deployment(
                new StoreLocations(settings.database().get(), settings.mongodb()),
                keys.auth(),
                keys,
                Optional.empty(),
                Deployment.NOTHING_STARTED);
    }

    @Override
    public Deployment openForRestore() throws BackupException {
        return open();
    }
}
