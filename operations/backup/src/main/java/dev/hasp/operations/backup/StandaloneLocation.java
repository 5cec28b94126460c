package dev.hasp.operations.backup;

import dev.hasp.operations.backup.file.BackupException;
import dev.hasp.operations.backup.store.StoreLocations;
import dev.hasp.operations.data.DataLayout;
import dev.hasp.operations.postgres.DataFolder;
import dev.hasp.operations.postgres.LocalPostgres;
import dev.hasp.service.settings.DatabaseUrl;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A standalone server's data folder, with a PostgreSQL of its own unless the settings name one. */
record StandaloneLocation(DataLayout data, BackupSettings settings) implements DeploymentLocation {
    @Override
    public Deployment open() throws IOException {
        ServerFolder folder = new ServerFolder(data.root());
        folder.requireServer();
        Optional<DatabaseUrl> running =
                settings.database().isPresent() ? settings.database() : folder.runningDatabase();
        return running.isPresent()
                ? deployment(running.get(), Deployment.NOTHING_STARTED)
                : startPostgres(DataFolder.lock(data.root()));
    }

    @Override
    public Deployment openForRestore() throws IOException {
        ServerFolder folder = new ServerFolder(data.root());
        refuseOtherUse(data.root());
        folder.refuseAnotherUsers();
        DataFolder lock = DataFolder.lock(data.root());
        if (settings.database().isPresent()) {
            return deployment(settings.database().get(), lock::close);
        }
        folder.markIfNew();
        return startPostgres(lock);
    }

    private Deployment deployment(DatabaseUrl database, Closeable started) {
        return new Deployment(
                new StoreLocations(database, Optional.empty()),
                data.keys(),
                keys -> KeyCopies.add(data.keys(), keys),
                Optional.of(data.root()),
                started);
    }

    private Deployment startPostgres(DataFolder lock) {
        try {
            LocalPostgres postgres = LocalPostgres.start(lock, settings.postgresBin(), LocalPostgres.bundledFolder());
            // PostgreSQL ignores the terminal's signals.
            Runtime.getRuntime().addShutdownHook(new Thread(postgres::close));
            return deployment(postgres.url(), () -> {
                postgres.close();
                lock.close();
            });
        } catch (RuntimeException e) {
            lock.close();
            throw e;
        }
    }

    private void refuseOtherUse(Path folder) throws IOException {
        List<String> names = Stream.ofNullable(folder.toFile().list())
                .flatMap(Stream::of)
                .filter(name -> !name.equals("lost+found"))
                .toList();
        if (names.contains("cluster") && !names.contains("keys")) {
            throw new BackupException(
                    folder + " holds a cluster. Add --cluster, or name an empty folder. Nothing was written.");
        }
        boolean foreign = !names.isEmpty() && !names.contains("hasp.lock");
        boolean anotherDatabase = settings.database().isPresent()
                ? names.contains("postgres")
                : names.contains("keys") && !names.contains("postgres");
        if (foreign || anotherDatabase) {
            throw new BackupException(
                    folder + " already holds data. Restore into an empty folder. Nothing was written.");
        }
    }
}
