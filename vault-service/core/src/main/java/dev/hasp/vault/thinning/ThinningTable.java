package dev.hasp.vault.thinning;

import dev.hasp.api.vault.VaultId;
import dev.hasp.service.database.Row;
import dev.hasp.service.database.Sql;
import io.smallrye.mutiny.Uni;
import java.time.Instant;
import java.util.List;

/**
 * Thinning's view of the table {@code versions}. The column {@code kept} is null until a replaced version has been
 * judged. That only shows where there is work: a version that was kept can still be dropped while its day goes on.
 */
public final class ThinningTable {
    /** A version's number, as the index on it spells it. */
    public static final String NUMBER = "cast(split_part(revision, '-', 1) as bigint)";

    /** More than a vault gathers between two rounds. Only the history that an earlier release left takes several. */
    static final int PAGE = 5000;

    private static final String WRITTEN = """
            select blob_id, %1$s as number, writer, size_bytes, created_at, state, state_at from vault.versions
            where vault_id = $1 and state in ('HEAD', 'REPLACED') and kept is not false and created_at >= $2 and created_at < $3
                and (past_reserve or not $4)
            order by %1$s desc limit %2$d
            """.formatted(NUMBER, PAGE);

    private static final String NEWEST =
            "select coalesce(max(%s), 0) as number from vault.versions where vault_id = $1 and state in ('HEAD', 'REPLACED')"
                    .formatted(NUMBER);

    private static final String JUDGED = """
            update vault.versions set kept = true
            where vault_id = $1 and state = 'REPLACED' and kept is null and created_at >= $2 and created_at < $3 and %s <= $4
            """.formatted(NUMBER);

    record VaultDay(VaultId vault, Instant day) {}

    private ThinningTable() {}

    static Uni<List<VaultDay>> unjudged(Sql sql, Instant replacedBy, int most) {
        return sql.list(
                row -> new VaultDay(new VaultId(row.uuid("vault_id")), row.instant("day_start")),
                """
                select distinct vault_id, date_trunc('day', created_at, 'UTC') as day_start from (
                    select vault_id, created_at from vault.versions
                    where state = 'REPLACED' and kept is null and state_at <= $1 limit $2) unjudged
                """,
                replacedBy,
                most);
    }

    /** Newest first, and at most a page. */
    static Uni<List<WrittenVersion>> written(Sql sql, VaultId vault, Instant from, Instant until) {
        return sql.list(ThinningTable::read, WRITTEN, vault.uuid(), from, until, false);
    }

    /** Counts the head among the versions that were written past the reserve, and gives those. */
    static Uni<List<WrittenVersion>> joinPastReserve(Sql sql, VaultId vault, Instant from, Instant until) {
        return sql.run(
                        "update vault.versions set past_reserve = true where blob_id = (select blob_id from vault.heads where vault_id = $1)",
                        vault.uuid())
                .chain(() -> sql.list(ThinningTable::read, WRITTEN, vault.uuid(), from, until, true));
    }

    static Uni<Long> newest(Sql sql, VaultId vault) {
        return sql.one(row -> row.bigint("number"), NEWEST, vault.uuid());
    }

    static Uni<Void> markJudged(Sql sql, VaultId vault, Instant from, Instant until, long upTo) {
        return sql.run(JUDGED, vault.uuid(), from, until, upTo);
    }

    /** They leave the history at once. {@link DoomedVersions} says when their blobs may go. */
    static Uni<Void> drop(Sql sql, List<WrittenVersion> versions) {
        return sql.run(
                "update vault.versions set kept = false where blob_id = any($1) and state = 'REPLACED'",
                versions.stream().map(WrittenVersion::blob).toList());
    }

    private static WrittenVersion read(Row row) {
        return new WrittenVersion(
                row.uuid("blob_id"),
                row.bigint("number"),
                row.uuid("writer"),
                row.integer("size_bytes"),
                row.instant("created_at"),
                row.text("state").equals("HEAD") ? null : row.instant("state_at"));
    }
}
