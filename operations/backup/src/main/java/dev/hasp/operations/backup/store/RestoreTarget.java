package dev.hasp.operations.backup.store;

import static java.util.Objects.requireNonNull;

import dev.hasp.auth.operations.LastBackup;
import dev.hasp.operations.backup.file.BackupException;
import dev.hasp.operations.backup.file.BackupFile;
import dev.hasp.operations.backup.file.BackupManifest;
import dev.hasp.operations.backup.file.TableLayout;
import dev.hasp.service.jdbc.Jdbc;
import dev.hasp.service.jdbc.KeyCheck;
import dev.hasp.service.startup.RestoreMark;
import dev.hasp.service.startup.SchemaMigrations;
import dev.hasp.vault.blob.BlockingBlobs;
import dev.hasp.vault.operations.VaultRecords;
import java.io.IOException;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.sql.DataSource;

/** Stores that hold no data, held for one restore. From its first write to its last, they carry the {@link RestoreMark}. */
public final class RestoreTarget implements AutoCloseable {
    /** "hasp" in ASCII, as the number of an advisory lock. */
    private static final long LOCK = 0x68617370L;

    /** A server fills these by merely starting. */
    private static final Set<String> BOOKKEEPING = Set.of(KeyCheck.TABLE, LastBackup.TABLE);

    private final StoreLocations stores;
    private final Jdbc jdbc;
    private final SchemaCatalog catalog;

    private RestoreTarget(StoreLocations stores) throws SQLException {
        this.stores = stores;
        this.jdbc = stores.connect();
        this.catalog = new SchemaCatalog(jdbc);
    }

    /** Writes nothing. A server that was started and never used holds no data, and nor does an unfinished restore. */
    public static RestoreTarget claim(StoreLocations stores) throws IOException, SQLException {
        if (!stores.isDirect()) {
            throw new BackupException("HASP_DATABASE_URL leads to a pooler, and a restore needs a direct connection."
                    + " Name PostgreSQL's own address. Nothing was written.");
        }
        RestoreTarget target = new RestoreTarget(stores);
        try {
            StoreLocations.setUpForCopying(target.jdbc, "session");
            target.refuseData();
            return target;
        } catch (IOException | SQLException | RuntimeException e) {
            target.close();
            throw e;
        }
    }

    public Jdbc jdbc() {
        return jdbc;
    }

    /**
     * Builds each schema as it was, fills it, and migrates it forward.
     *
     * @return the tables that were left out
     */
    public List<String> fill(BackupFile backup) throws IOException, SQLException {
        jdbc.connection().setAutoCommit(false);
        Map<String, DataSource> owners = new HashMap<>();
        for (String schema : StoreLocations.SCHEMAS) {
            owners.put(schema, stores.actingAs(renew(schema)));
        }
        jdbc.connection().commit();
        for (BackupManifest.Schema schema : backup.manifest().schemas()) {
            SchemaMigrations.runUpTo(requireNonNull(owners.get(schema.name())), schema.name(), schema.version());
        }
        List<String> leftOut = stores.withBlobs(jdbc, blobs -> TableLoader.load(backup, jdbc, blobs));
        jdbc.connection().commit();
        owners.forEach((schema, owner) -> SchemaMigrations.run(owner, schema));
        return leftOut;
    }

    /** Takes the mark away, in one transaction with whatever was done through {@link #jdbc} since the filling. */
    public void release() throws SQLException {
        for (String schema : StoreLocations.SCHEMAS) {
            RestoreMark.clear(jdbc, schema);
        }
        jdbc.connection().commit();
    }

    @Override
    public void close() throws SQLException {
        jdbc.close();
    }

    private void refuseData() throws IOException, SQLException {
        if (!jdbc.exists("select where pg_try_advisory_lock(?)", LOCK)) {
            throw refusal("is being restored into by another command");
        }
        for (String schema : StoreLocations.SCHEMAS) {
            if (stores.mongodb().isPresent() && catalog.owner(schema).isEmpty()) {
                throw refusal("has no schema " + schema + ", so deploy/k8s/database/roles.sql has to run first");
            }
            if (catalog.isUsed(schema) && !RestoreMark.isOn(jdbc, schema)) {
                refuseData(schema);
            }
        }
        if (stores.withBlobs(jdbc, BlockingBlobs::holdsDataOutsideTheDatabase)
                && !RestoreMark.isOn(jdbc, VaultRecords.SCHEMA)) {
            throw new BackupException("MongoDB already holds data. Restore into an empty one. Nothing was written.");
        }
    }

    private void refuseData(String schema) throws BackupException, SQLException {
        if (!jdbc.hasTable(schema, KeyCheck.TABLE)) {
            throw refusal("already holds data in the schema " + schema + ", which is not Hasp's");
        }
        for (TableLayout table : catalog.tables(schema)) {
            if (!BOOKKEEPING.contains(table.name()) && jdbc.exists("select from " + SchemaCatalog.name(table))) {
                throw refusal("already holds data, in " + table.label() + ". Restore into an empty one");
            }
        }
        if (jdbc.exists(
                "select from pg_stat_activity where datname = current_database() and usename = ? and pid <> pg_backend_pid()",
                catalog.owner(schema).orElseThrow())) {
            throw refusal("is in use by a server. Stop that first");
        }
    }

    /** Leaves the schema empty and marked, and returns its owner, who stays the same. */
    private String renew(String schema) throws SQLException {
        String owner = catalog.owner(schema).orElse(stores.database().user());
        if (catalog.isUsed(schema)) {
            jdbc.define("drop schema " + schema + " cascade");
        }
        if (catalog.owner(schema).isEmpty()) {
            jdbc.define("create schema " + schema + " authorization " + SchemaCatalog.quoted(owner));
        }
        RestoreMark.set(jdbc, schema);
        return owner;
    }

    private BackupException refusal(String reason) {
        return new BackupException("The database %s at %s:%d %s. Nothing was written."
                .formatted(
                        stores.database().database(),
                        stores.database().host(),
                        stores.database().port(),
                        reason));
    }
}
