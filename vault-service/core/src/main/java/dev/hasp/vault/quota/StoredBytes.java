package dev.hasp.vault.quota;

import dev.hasp.api.admin.StorageUse;
import dev.hasp.api.vault.VaultId;
import dev.hasp.service.database.Row;
import dev.hasp.service.database.Sql;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;

/** Measures what vaults hold from the rows of versions and attachments themselves, and not from the running counts. */
final class StoredBytes {
    /** The first parameter lists all the vaults, the second those that are not deleted, the third their holder. */
    private static final String MEASURE = """
            select cast(coalesce(sum(size_bytes) filter (where live and state = 'HEAD'), 0) as bigint) as vault_bytes,
                cast(coalesce(sum(size_bytes) filter (where live and state = 'LIVE'), 0) as bigint) as attachment_bytes,
                count(*) filter (where live and state = 'LIVE') as attachments,
                cast(coalesce(sum(size_bytes), 0) as bigint) as all_bytes,
                coalesce((select held_before from vault.org_usage where org_id = $3),
                    (select held_before from vault.usage where vault_id = $3), -1) as held_before
            from (select size_bytes, state, vault_id = any($2) as live from (
                select vault_id, size_bytes, state from vault.versions
                union all select vault_id, size_bytes, state from vault.attachments) stored
                where vault_id = any($1) and state <> 'PENDING') kept
            """;

    private StoredBytes() {}

    /** @param holder the private vault or the organization that the vaults belong to */
    static Uni<StorageUse> measure(Sql sql, UUID holder, List<VaultId> live, List<VaultId> deleted) {
        List<UUID> all = Stream.concat(live.stream(), deleted.stream())
                .map(VaultId::uuid)
                .toList();
        return sql.one(
                row -> read(holder, row),
                MEASURE,
                all,
                live.stream().map(VaultId::uuid).toList(),
                holder);
    }

    private static StorageUse read(UUID id, Row row) {
        long vaults = row.bigint("vault_bytes");
        long attachments = row.bigint("attachment_bytes");
        long held = row.bigint("held_before");
        return new StorageUse(
                id.toString(),
                vaults,
                attachments,
                row.bigint("attachments"),
                row.bigint("all_bytes") - vaults - attachments,
                held < 0 ? null : held);
    }
}
