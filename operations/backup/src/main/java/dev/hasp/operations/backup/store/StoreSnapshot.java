package dev.hasp.operations.backup.store;

import dev.hasp.auth.operations.AuthRecords;
import dev.hasp.operations.backup.file.BackupException;
import dev.hasp.operations.backup.file.BackupManifest;
import dev.hasp.operations.backup.file.BackupSummary;
import dev.hasp.operations.backup.file.BackupVisitor;
import dev.hasp.operations.backup.file.TableLayout;
import dev.hasp.service.jdbc.Jdbc;
import dev.hasp.service.jdbc.KeyCheck;
import dev.hasp.service.jdbc.ServiceSchema;
import dev.hasp.service.startup.RestoreMark;
import dev.hasp.vault.blob.BlockingPostgresBlobs;
import dev.hasp.vault.operations.VaultRecords;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import org.postgresql.copy.CopyOut;

/**
 * The stores as they were at one moment, while writes go on. The records are one repeatable-read transaction. The blobs
 * are those that these records name, which is sound in MongoDB too: a blob is stored before its row counts, never
 * changes, and is not thinned out meanwhile.
 */
public final class StoreSnapshot implements AutoCloseable {
    private static final int ROWS_BYTES = 256 * 1024;

    private final StoreLocations stores;
    private final Jdbc jdbc;
    private final Instant takenAt;
    private final List<BackupManifest.Schema> schemas;
    private final List<TableLayout> tables = new ArrayList<>();

    private StoreSnapshot(StoreLocations stores, Jdbc jdbc) throws SQLException, BackupException {
        this.stores = stores;
        this.jdbc = jdbc;
        VaultRecords vaults = new VaultRecords(jdbc);
        boolean hasVaults = vaults.exist();
        jdbc.connection().setAutoCommit(false);
        // The driver's own methods would set this for the session, which a pooler may give to a server next.
        jdbc.define("set transaction isolation level repeatable read, read only");
        StoreLocations.setUpForCopying(jdbc, "local");
        if (hasVaults) {
            vaults.holdBlobs();
        }
        this.takenAt = Instant.ofEpochMilli(jdbc.number("select cast(extract(epoch from now()) * 1000 as bigint)"));
        RestoreMark.refuse(jdbc, StoreLocations.SCHEMAS);
        SchemaCatalog catalog = new SchemaCatalog(jdbc);
        this.schemas = catalog.schemas();
        if (!new AuthRecords(jdbc).exist() || !hasVaults) {
            throw new BackupException("The database " + stores.database().database() + " holds no Hasp server's data.");
        }
        for (BackupManifest.Schema schema : schemas) {
            tables.addAll(catalog.tables(schema.name()));
        }
        // It holds up no write. A migration waits, as one that rewrote a table would hide its rows from this snapshot.
        jdbc.define("lock table " + tables.stream().map(SchemaCatalog::name).collect(Collectors.joining(", "))
                + " in access share mode");
    }

    public static StoreSnapshot of(StoreLocations stores) throws SQLException, BackupException {
        Jdbc jdbc = stores.connect();
        try {
            return new StoreSnapshot(stores, jdbc);
        } catch (SQLException | BackupException | RuntimeException e) {
            jdbc.close();
            throw e;
        }
    }

    public BackupManifest manifest(List<BackupManifest.Key> keys) {
        return new BackupManifest(takenAt, schemas, keys);
    }

    public List<KeyCheck> keyChecks() throws SQLException {
        List<KeyCheck> checks = new ArrayList<>();
        for (BackupManifest.Schema schema : schemas) {
            checks.addAll(new ServiceSchema(jdbc, schema.name()).keyChecks());
        }
        return checks;
    }

    public BackupSummary copyTo(BackupVisitor contents) throws IOException, SQLException {
        Map<String, Long> rows = new TreeMap<>();
        for (TableLayout table : tables) {
            if (!table.label().equals(BlockingPostgresBlobs.TABLE)) {
                contents.table(table);
                rows.put(table.label(), copyRows(table, contents));
            }
        }
        AtomicLong copied = new AtomicLong();
        AtomicLong missing = new AtomicLong();
        return stores.withBlobs(jdbc, blobs -> {
            new VaultRecords(jdbc).forEachBlob((id, needed) -> {
                Optional<byte[]> data = blobs.get(id);
                if (data.isPresent()) {
                    contents.blob(id, data.get());
                    copied.incrementAndGet();
                } else if (needed) {
                    missing.incrementAndGet();
                }
            });
            return new BackupSummary(rows, copied.get(), missing.get());
        });
    }

    @Override
    public void close() throws SQLException {
        jdbc.close();
    }

    private long copyRows(TableLayout table, BackupVisitor contents) throws IOException, SQLException {
        CopyOut copy = jdbc.postgres()
                .getCopyAPI()
                .copyOut("copy (select %s from %s) to stdout"
                        .formatted(SchemaCatalog.columns(table), SchemaCatalog.name(table)));
        ByteArrayOutputStream gathered = new ByteArrayOutputStream();
        for (byte[] row = copy.readFromCopy(); row != null; row = copy.readFromCopy()) {
            gathered.writeBytes(row);
            if (gathered.size() >= ROWS_BYTES) {
                contents.rows(gathered.toByteArray());
                gathered.reset();
            }
        }
        if (gathered.size() > 0) {
            contents.rows(gathered.toByteArray());
        }
        return copy.getHandledRowCount();
    }
}
