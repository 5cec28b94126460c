package dev.hasp.operations.backup;

import dev.hasp.operations.backup.file.BackupManifest;
import dev.hasp.operations.backup.store.StoreLocations;
import dev.hasp.service.keys.KeyFolder;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * A server's stores and keys, within reach until this is closed.
 *
 * @param keys the folder that has every server key: in a cluster, auth-service's
 * @param folder the data folder, or a cluster's part of it, unless settings name everything
 */
record Deployment(StoreLocations stores, KeyFolder keys, KeyWriter keyWriter, Optional<Path> folder, Closeable started)
        implements Closeable {
    /** For stores that run already. */
    static final Closeable NOTHING_STARTED = () -> {};

    /** Puts a backup's keys where this shape has them. */
    interface KeyWriter {
        void add(List<BackupManifest.Key> keys) throws IOException;
    }

    @Override
    public void close() throws IOException {
        started.close();
    }
}
