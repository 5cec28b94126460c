package dev.hasp.standalone;

import dev.hasp.auth.AuthDatabase;
import dev.hasp.crypto.Password;
import dev.hasp.invite.InviteDatabase;
import dev.hasp.operations.backup.UpgradeGuard;
import dev.hasp.operations.data.DataLayout;
import dev.hasp.operations.postgres.DataFolder;
import dev.hasp.operations.postgres.LocalPostgres;
import dev.hasp.org.OrgDatabase;
import dev.hasp.service.settings.DatabaseUrl;
import dev.hasp.service.settings.Settings;
import dev.hasp.service.startup.DatabaseSetup;
import dev.hasp.service.startup.Pooler;
import dev.hasp.service.startup.RestoreMark;
import dev.hasp.service.startup.ServiceDefinition;
import dev.hasp.vault.VaultDatabase;
import io.quarkus.runtime.Application;
import io.quarkus.runtime.Quarkus;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The locked data folder and a database that is migrated and matches the keys: all that the application needs to start. */
public final class PreparedStorage implements AutoCloseable {
    public static final List<ServiceDefinition> SERVICES =
            List.of(AuthDatabase.SERVICE, VaultDatabase.SERVICE, OrgDatabase.SERVICE, InviteDatabase.SERVICE);

    private final DataFolder folder;
    private final Optional<LocalPostgres> postgres;
    private final DatabaseUrl database;
    private final Map<String, String> pooling;

    private PreparedStorage(
            DataFolder folder, Optional<LocalPostgres> postgres, DatabaseUrl database, Map<String, String> pooling) {
        this.folder = folder;
        this.postgres = postgres;
        this.database = database;
        this.pooling = pooling;
    }

    /** @param onceLocked runs when no other server can be using the folder, and before anything in it changes */
    static PreparedStorage open(DataLayout layout, Settings settings, boolean replaceLostKeys, Runnable onceLocked) {
        DataFolder folder = DataFolder.lock(layout.root());
        RestoreMark.refuse(folder.path());
        onceLocked.run();
        Map<String, String> pooling =
                settings.database().map(Pooler::check).orElse(Pooler.NONE).configuration(settings);
        PreparedStorage storage = settings.database()
                .map(outside -> new PreparedStorage(folder, Optional.empty(), outside, pooling))
                .orElseGet(() -> local(
                        folder,
                        LocalPostgres.start(folder, settings.postgresBin(), LocalPostgres.bundledFolder()),
                        pooling));
        try {
            UpgradeGuard.prepare(layout, storage.database, replaceLostKeys, System.getenv());
            DatabaseSetup.run(storage.database, SERVICES, layout.keys(), replaceLostKeys);
            return storage;
        } catch (RuntimeException e) {
            storage.close();
            throw e;
        }
    }

    Map<String, String> configuration() {
        Map<String, String> configuration = new HashMap<>(DatabaseSetup.configuration(database));
        configuration.putAll(pooling);
        configuration.put(DataLayout.PROPERTY, folder.path().toString());
        return configuration;
    }

    /** Shutdown hooks run side by side, so this one waits until the application has answered its last request. */
    void closeAfterApplication() {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            if (Application.currentApplication() != null) {
                Application.currentApplication().stop();
            }
            close();
        }));
        postgres.ifPresent(local -> local.onFailure(failure -> {
            System.err.println("hasp: " + failure.getMessage());
            Quarkus.asyncExit(1);
        }));
    }

    @Override
    public void close() {
        postgres.ifPresent(LocalPostgres::close);
        folder.close();
    }

    private static PreparedStorage local(DataFolder folder, LocalPostgres postgres, Map<String, String> pooling) {
        return new PreparedStorage(
                folder,
                Optional.of(postgres),
                new DatabaseUrl(
                        postgres.host(),
                        postgres.port(),
                        postgres.database(),
                        postgres.user(),
                        Password.of(postgres.password()),
                        false),
                pooling);
    }
}
