package dev.hasp.vault.quota;

import dev.hasp.api.org.OrgDirectory;
import dev.hasp.api.org.OrgId;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.vault.VaultId;
import dev.hasp.service.context.Steps;
import dev.hasp.service.database.Row;
import dev.hasp.service.database.Sql;
import dev.hasp.service.sweep.Sweep;
import dev.hasp.vault.VaultDatabase;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/** The tables {@code usage}, {@code org_usage} and {@code trashed_vaults}. */
@Singleton
class UsageTable implements Sweep {
    /**
     * @param bytes of the private vault, or of the whole organization
     * @param retained its history and trash
     * @param vaultList the list for which the organization's total was counted, or -1 if the vault is no part of it
     * @param heldBefore what {@code bytes} was before the first write under a built-in quota
     */
    record Use(long bytes, long retained, long vaultList, Optional<Long> heldBefore, Optional<Head> head) {}

    record Head(Revision revision, UUID blob, long bytes) {}

    private static final String TRASH = """
            with deleted as (update vault.usage set org_id = null where org_id = $2 and vault_id <> all($1) returning vault_id)
            insert into vault.trashed_vaults (vault_id, org_id) select vault_id, $2 from deleted on conflict do nothing
            """;

    private static final String SUM = """
            update vault.org_usage set bytes = live.bytes, retained_bytes = live.retained + trashed.bytes
            from (select coalesce(sum(bytes), 0) as bytes, coalesce(sum(retained_bytes), 0) as retained
                    from vault.usage where org_id = $1) live,
                (select coalesce(sum(u.bytes + u.retained_bytes), 0) as bytes
                    from vault.trashed_vaults t join vault.usage u using (vault_id) where t.org_id = $1 and u.org_id is null) trashed
            where org_id = $1
            """;

    private final VaultDatabase database;

    UsageTable(VaultDatabase database) {
        this.database = database;
    }

    Uni<Use> read(Sql sql, WritePermit permit) {
        String use = """
                select coalesce(t.bytes, 0) + case when u.org_id = t.org_id then 0 else coalesce(u.bytes, 0) end as bytes,
                    coalesce(t.retained_bytes, 0) + case when u.org_id = t.org_id then 0 else coalesce(u.retained_bytes, 0) end as retained,
                    case when u.org_id = t.org_id then t.vault_list else -1 end as vault_list,
                    coalesce(case when t.org_id is null then u.held_before else t.held_before end, -1) as held_before,
                    h.revision, h.blob_id, v.size_bytes
                from (select 1) one left join vault.usage u on u.vault_id = $1 left join vault.org_usage t on t.org_id = $2
                left join vault.heads h on h.vault_id = $1 left join vault.versions v on v.blob_id = h.blob_id
                """;
        return sql.one(
                UsageTable::toUse,
                use,
                permit.vault().uuid(),
                permit.org().map(terms -> terms.org().uuid()).orElse(null));
    }

    /** An organization's total must have been counted. */
    Uni<Void> noteHeld(WritePermit permit) {
        return database.statements(sql -> permit.org()
                .map(terms -> sql.run(
                        "update vault.org_usage set held_before = bytes where org_id = $1 and held_before is null",
                        terms.org().uuid()))
                .orElseGet(() -> sql.run(
                        "insert into vault.usage as known (vault_id, bytes, held_before) values ($1, 0, 0)"
                                + " on conflict (vault_id) do update set held_before = known.bytes where known.held_before is null",
                        permit.vault().uuid())));
    }

    /**
     * Gives what small edits have added since the count was full, with the one that this transaction has written. They
     * start anew under another quota, and from a lower count after a deletion, but never from a higher one.
     */
    static Uni<Long> addSmallEdit(Sql sql, WritePermit permit, long quota, long growth) {
        String add = """
                update vault.%s set full_at = least(bytes - $2, case when full_under = $3 then full_at end), full_under = $3
                where %s = $1 returning bytes - full_at as added
                """;
        return sql.one(
                row -> row.bigint("added"),
                permit.org().isPresent() ? add.formatted("org_usage", "org_id") : add.formatted("usage", "vault_id"),
                permit.org()
                        .map(terms -> terms.org().uuid())
                        .orElse(permit.vault().uuid()),
                growth,
                quota);
    }

    static Uni<Void> forgetHeld(Sql sql, VaultId vault) {
        return sql.run("""
                with own as (update vault.usage set held_before = null where vault_id = $1 returning org_id)
                update vault.org_usage set held_before = null where org_id = (select org_id from own)
                """, vault.uuid());
    }

    /**
     * Makes the organization's total that of these vaults, unless a later list has been counted. Like a write, it locks
     * vaults' rows before the total, and it sums only once it holds the total, so no write is lost or counted twice.
     */
    Uni<Void> recount(OrgId org, OrgDirectory.OrgVaults vaults) {
        return database.transaction(sql -> sql.lockName("usage of " + org)
                .chain(() -> sql.first(
                        row -> row.bigint("vault_list"),
                        "select vault_list from vault.org_usage where org_id = $1",
                        org.uuid()))
                .map(counted -> counted.orElse(-1L))
                .chain(counted -> Steps.when(
                        vaults.number() >= counted,
                        () -> recount(sql, org.uuid(), vaults, vaults.number() > counted))));
    }

    /** @param newer whether a vault that the list lacks was deleted. If not, it may be newer than the list */
    private static Uni<Void> recount(Sql sql, UUID org, OrgDirectory.OrgVaults vaults, boolean newer) {
        List<UUID> live = vaults.live().stream().map(VaultId::uuid).toList();
        return sql.run(
                        "insert into vault.usage as known (vault_id, bytes, org_id) select unnest(cast($1 as uuid[])), 0, $2"
                                + " on conflict (vault_id) do update set org_id = excluded.org_id where known.org_id is null",
                        live,
                        org)
                .chain(() -> Steps.when(newer, () -> sql.run(TRASH, live, org)))
                .chain(() -> sql.run(
                        "insert into vault.org_usage (org_id, bytes, vault_list) values ($1, 0, $2) on conflict (org_id) do update set vault_list = excluded.vault_list",
                        org,
                        vaults.number()))
                .chain(() -> sql.run(SUM, org));
    }

    /** A count of nothing can go: the next write makes it again. */
    @Override
    public Uni<Void> sweep(Instant now) {
        return database.statements(
                sql -> sql.run(
                                "delete from vault.usage where vault_id in (select vault_id from vault.usage where bytes = 0 and retained_bytes = 0 for update skip locked)")
                        .chain(
                                () -> sql.run(
                                        "delete from vault.org_usage where org_id in (select org_id from vault.org_usage where bytes = 0 and retained_bytes = 0 for update skip locked)")));
    }

    private static Use toUse(Row row) {
        return new Use(
                row.bigint("bytes"),
                row.bigint("retained"),
                row.bigint("vault_list"),
                Optional.of(row.bigint("held_before")).filter(held -> held >= 0),
                Optional.ofNullable(row.textOrNull("revision"))
                        .map(revision ->
                                new Head(new Revision(revision), row.uuid("blob_id"), row.bigint("size_bytes"))));
    }
}
