package dev.hasp.operations.backup;

import dev.hasp.crypto.Password;
import dev.hasp.operations.backup.file.BackupException;
import dev.hasp.operations.backup.store.StoreLocations;
import dev.hasp.operations.data.DataLayout;
import dev.hasp.operations.postgres.LocalPostgres;
import dev.hasp.service.settings.DatabaseUrl;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** The cluster that {@code hasp cluster up} runs in a data folder. */
record LocalClusterLocation(DataLayout data, CommandInvocation invocation) implements DeploymentLocation {
    @Override
    public Deployment open() throws IOException {
        folder().requireServer();
        return deployment(
                folder().runningDatabase().isPresent()
                        ? Deployment.NOTHING_STARTED
                        : invocation.requireClusterSupport().startStores(data));
    }

    @Override
    public Deployment openForRestore() throws IOException {
        ClusterSupport tool = invocation.requireClusterSupport();
        folder().refuseAnotherUsers();
        folder().markIfNew();
        return deployment(tool.startStores(data));
    }

    private Deployment deployment(Closeable started) throws IOException {
        Path ownMongodb = folder().path().resolve("secrets/mongodb-url");
        Optional<Password> outside = invocation.settings().mongodb();
        Optional<DatabaseUrl> database = LocalPostgres.runningOn(folder().path());
        if (database.isEmpty() || (outside.isEmpty() && Files.notExists(ownMongodb))) {
            started.close();
            throw new BackupException("The stores of the cluster in " + data.root()
                    + " cannot be found. If its MongoDB is elsewhere, set HASP_MONGODB_URL.");
        }
        Password mongodb = outside.isPresent() ? outside.get() : Password.of(Files.readString(ownMongodb));
        ClusterKeyFolder keys = ClusterKeyFolder.at(folder().keys(), invocation);
        return new Deployment(
                new StoreLocations(database.get(), Optional.of(mongodb)),
                keys.auth(),
                keys,
                Optional.of(folder().path()),
                started);
    }

    private ServerFolder folder() {
        return ServerFolder.ofCluster(data);
    }
}
