package dev.hasp.vault.thinning;

import dev.hasp.api.vault.VaultId;
import dev.hasp.service.context.Steps;
import dev.hasp.service.database.Sql;
import dev.hasp.vault.VaultDatabase;
import dev.hasp.vault.blob.BlobStore;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.UUID;

/**
 * Deletes the blobs of doomed versions, and then their rows, so that the next round finishes what is cut short. A version
 * that is thinned out is doomed only once no backup needs it, since any release's sweep deletes what is doomed.
 */
@Singleton
public class DoomedVersions {
    private static final int BATCH = 50;

    private static final String THINNED = "(state = 'REPLACED' and not kept)";

    /**
     * A backup locks the table {@code blobs} before it takes its snapshot, and nothing else uses that table where blobs lie
     * elsewhere. So a backup that this statement does not find will see as thinned out all that the statement does. The lock
     * ends with the backup's connection, however that ends.
     */
    private static final String MAY_GO = THINNED + """
             and ($1 or not exists (
                select from pg_locks where relation = cast('vault.blobs' as regclass) and mode = 'AccessShareLock'
                and database = (select oid from pg_database where datname = current_database())))
            """;

    private static final String VAULTS = """
            select vault_id from (
                (select vault_id from vault.versions where state = 'DOOMED' limit %2$d)
                union (select vault_id from vault.versions where %1$s limit %2$d)) due
            """.formatted(MAY_GO, BATCH);

    private static final String DOOM = "update vault.versions set state = 'DOOMED' where vault_id = $2 and " + MAY_GO;

    private static final String WAITING = """
            select coalesce(sum(size_bytes), 0) as bytes from vault.versions
            where vault_id = $1 and retained and (state = 'DOOMED' or %s)
            """.formatted(THINNED);

    private final VaultDatabase database;
    private final BlobStore blobs;

    DoomedVersions(VaultDatabase database, BlobStore blobs) {
        this.database = database;
        this.blobs = blobs;
    }

    public Uni<Void> deleteAll() {
        return database.statements(sql ->
                        sql.list(row -> new VaultId(row.uuid("vault_id")), VAULTS, blobs.isBackedUpWithTheRecords()))
                .call(vaults -> Steps.each(vaults, this::deleteOf))
                .chain(vaults -> Steps.when(!vaults.isEmpty(), this::deleteAll));
    }

    Uni<Void> deleteOf(VaultId vault) {
        return database.statements(sql -> sql.run(DOOM, blobs.isBackedUpWithTheRecords(), vault.uuid()))
                .chain(() -> deleteDoomed(vault));
    }

    /** How much of what counts as the vault's history only waits to be deleted. */
    static Uni<Long> bytesOf(Sql sql, VaultId vault) {
        return sql.one(row -> row.bigint("bytes"), WAITING, vault.uuid());
    }

    /** One vault to a statement: its trigger then locks the vault's count and the organization's in a write's order. */
    private Uni<Void> deleteDoomed(VaultId vault) {
        return database.statements(sql -> sql.list(
                        row -> row.uuid("blob_id"),
                        "select blob_id from vault.versions where state = 'DOOMED' and vault_id = $1 limit $2",
                        vault.uuid(),
                        BATCH))
                .call(doomed -> Steps.when(!doomed.isEmpty(), () -> delete(doomed)))
                .chain(doomed -> Steps.when(doomed.size() == BATCH, () -> deleteDoomed(vault)));
    }

    private Uni<Void> delete(List<UUID> doomed) {
        return blobs.deleteAll(doomed)
                .chain(() -> database.statements(
                        sql -> sql.run("delete from vault.versions where blob_id = any($1)", doomed)));
    }
}
