package dev.hasp.operations.backup;

import com.sun.security.auth.module.UnixSystem;
import dev.hasp.operations.backup.file.BackupException;
import dev.hasp.operations.data.DataLayout;
import dev.hasp.operations.postgres.LocalPostgres;
import dev.hasp.service.settings.DatabaseUrl;
import dev.hasp.service.startup.RestoreMark;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** The folder with a server's keys and its own PostgreSQL: a data folder, or a cluster's part of it. */
record ServerFolder(Path path) {
    static ServerFolder ofCluster(DataLayout data) {
        return new ServerFolder(data.root().resolve("cluster"));
    }

    Path keys() {
        return path.resolve("keys");
    }

    void requireServer() throws BackupException {
        RestoreMark.refuse(path);
        if (!Files.isDirectory(keys())) {
            throw new BackupException("There is no server's data at " + path
                    + ", or this user may not read it. Name the data folder with --data.");
        }
    }

    /** Empty if its database is stopped, and this user may start it. */
    Optional<DatabaseUrl> runningDatabase() throws IOException {
        if (!Files.isDirectory(path.resolve("postgres"))) {
            throw new BackupException(path + " has no database of its own. Set HASP_DATABASE_URL as for the server.");
        }
        Optional<DatabaseUrl> running = LocalPostgres.runningOn(path);
        if (running.isEmpty()) {
            refuseAnotherUsers();
        }
        return running;
    }

    /** The database's own mark comes only once there is a database, and a server must not start on the empty one. */
    void markIfNew() throws IOException {
        if (Files.notExists(path.resolve("postgres"))) {
            RestoreMark.set(path);
        }
    }

    /** Run as root, PostgreSQL would take the files away from the server's user. */
    void refuseAnotherUsers() throws IOException {
        if (Files.exists(path) && (int) Files.getAttribute(path, "unix:uid") != new UnixSystem().getUid()) {
            throw new BackupException("%s belongs to %s. Run this command as that user."
                    .formatted(path, Files.getOwner(path).getName()));
        }
    }
}
