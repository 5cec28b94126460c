package dev.hasp.operations.backup.store;

import dev.hasp.operations.backup.file.BackupException;
import dev.hasp.operations.backup.file.BackupFile;
import dev.hasp.operations.backup.file.BackupManifest;
import dev.hasp.operations.backup.file.BackupVisitor;
import dev.hasp.operations.backup.file.TableLayout;
import dev.hasp.service.jdbc.Jdbc;
import dev.hasp.vault.blob.BlockingBlobs;
import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.postgresql.copy.CopyIn;

/** Fills tables that are as they were when the backup was taken, in the caller's transaction. */
final class TableLoader implements BackupVisitor {
    private final Jdbc jdbc;
    private final BlockingBlobs blobs;
    private final Map<String, TableLayout> present = new TreeMap<>();
    private final List<SchemaCatalog.Reference> references = new ArrayList<>();
    private final List<String> leftOut = new ArrayList<>();
    private @Nullable CopyIn copy;

    private TableLoader(Jdbc jdbc, BlockingBlobs blobs) {
        this.jdbc = jdbc;
        this.blobs = blobs;
    }

    /**
     * Foreign keys are taken away and put back, which checks them all and needs no order among the tables. Triggers are
     * off meanwhile, since what they once wrote is in the backup. Rows that a migration inserts give way to the backup's.
     *
     * @return the tables of the backup that no migration creates, such as an operator's own, which are left out
     */
    static List<String> load(BackupFile backup, Jdbc jdbc, BlockingBlobs blobs) throws IOException, SQLException {
        TableLoader loading = new TableLoader(jdbc, blobs);
        loading.prepare(backup.manifest());
        backup.copyTo(loading);
        loading.finish(backup);
        return loading.leftOut;
    }

    @Override
    public void table(TableLayout table) throws SQLException {
        endTable();
        if (present.containsKey(table.label())) {
            jdbc.define("delete from " + SchemaCatalog.name(table));
            copy = jdbc.postgres()
                    .getCopyAPI()
                    .copyIn("copy %s (%s) from stdin"
                            .formatted(SchemaCatalog.name(table), SchemaCatalog.columns(table)));
        } else {
            leftOut.add(table.label());
        }
    }

    @Override
    public void rows(byte[] copyText) throws SQLException {
        if (copy != null) {
            copy.writeToCopy(copyText, 0, copyText.length);
        }
    }

    @Override
    public void blob(UUID id, byte[] data) throws SQLException {
        endTable();
        blobs.put(id, data);
    }

    private void prepare(BackupManifest manifest) throws SQLException {
        SchemaCatalog catalog = new SchemaCatalog(jdbc);
        for (BackupManifest.Schema schema : manifest.schemas()) {
            catalog.tables(schema.name()).forEach(table -> present.put(table.label(), table));
            references.addAll(catalog.references(schema.name()));
        }
        for (SchemaCatalog.Reference reference : references) {
            jdbc.define(reference.drop());
        }
        for (TableLayout table : present.values()) {
            jdbc.define("alter table " + SchemaCatalog.name(table) + " disable trigger user");
        }
    }

    private void finish(BackupFile backup) throws IOException, SQLException {
        endTable();
        blobs.flush();
        for (TableLayout table : present.values()) {
            Long expected = backup.summary().rows().get(table.label());
            if (expected != null && expected != jdbc.number("select count(*) from " + SchemaCatalog.name(table))) {
                throw new BackupException("The table %s did not get its %d rows.".formatted(table.label(), expected));
            }
            jdbc.define("alter table %1$s enable trigger user; analyze %1$s".formatted(SchemaCatalog.name(table)));
        }
        for (SchemaCatalog.Reference reference : references) {
            jdbc.define(reference.add());
        }
        for (BackupManifest.Schema schema : backup.manifest().schemas()) {
            for (Map.Entry<String, Long> sequence : schema.sequences().entrySet()) {
                jdbc.execute(
                        "select setval(to_regclass(?), ?)",
                        schema.name() + "." + SchemaCatalog.quoted(sequence.getKey()),
                        sequence.getValue());
            }
        }
    }

    private void endTable() throws SQLException {
        if (copy != null) {
            copy.endCopy();
            copy = null;
        }
    }
}
