package dev.hasp.service.audit;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.audit.AuditQuery;
import dev.hasp.api.audit.AuditSlice;
import dev.hasp.api.event.Event;
import dev.hasp.api.org.OrgId;
import dev.hasp.service.context.Steps;
import dev.hasp.service.database.Database;
import dev.hasp.service.database.Sql;
import io.smallrye.mutiny.Uni;
import java.time.Instant;
import java.util.function.Function;

/**
 * Reads and trims one service's entries.
 *
 * <p>A number drawn at insertion would let a slow transaction commit behind a reader's cursor. So an entry gets its
 * position only once it is committed, from whoever reads next, under a lock that writers never take.
 */
public final class AuditTable {
    private static final long BATCH = 10_000;
    private static final String NO_DETAILS = "{}";

    /** Positions follow the database's clock, so that a cursor stays valid when the table is emptied or restored. */
    private static final String NUMBER = """
            with base as materialized (
                select greatest(max(position), cast(extract(epoch from clock_timestamp()) * 1000000 as bigint)) as top from {schema}.audit_log)
            update {schema}.audit_log entry set position = base.top + due.place
            from (select serial, row_number() over (order by serial) as place from (
                    select serial from {schema}.audit_log where position is null order by serial limit $1) oldest) due, base
            where entry.serial = due.serial
            """;

    private static final String FORGET_ADDRESS = """
            update {schema}.audit_log set
                actor_email = case when actor_id = $1 then null else actor_email end,
                session_id = case when actor_id = $1 then null else session_id end,
                subject_email = case when subject_id = $1 or (subject_id is null and subject_email = $2 and happened_at <= $4) then null else subject_email end,
                details = case when by_operator and subject_id = $1 then $3 else details end
            where actor_id = $1 or subject_id = $1 or (subject_id is null and subject_email = $2 and happened_at <= $4)
            """;

    private AuditTable() {}

    /** It holds every entry that was committed before the call. */
    public static Uni<AuditSlice> read(Database database, AuditQuery query) {
        return number(database).chain(() -> database.statements(new AuditSelection(query)::run));
    }

    /** The account's own entries go. Those of an organization or of the operators keep its id and lose its address. */
    public static Uni<Void> forget(Sql sql, Event.AccountPurged purged) {
        AccountId account = purged.account();
        return lock(sql)
                .chain(() -> sql.run(
                        "delete from {schema}.audit_log where (actor_id = $1 or subject_id = $1) and org_id is null and not by_operator",
                        account.uuid()))
                .chain(() -> sql.run(
                        FORGET_ADDRESS, account.uuid(), purged.email().canonical(), NO_DETAILS, purged.deleted()));
    }

    /** The organization's entries go. Those of the operators keep its id and nothing else of it. */
    public static Uni<Void> forget(Sql sql, OrgId org) {
        return lock(sql)
                .chain(() ->
                        sql.run("delete from {schema}.audit_log where org_id = $1 and not by_operator", org.uuid()))
                .chain(() -> sql.run(
                        "update {schema}.audit_log set details = $2 where org_id = $1", org.uuid(), NO_DETAILS));
    }

    static Uni<Void> number(Database database) {
        return inBatches(database, sql -> sql.execute(NUMBER, BATCH));
    }

    static Uni<Void> deleteBefore(Database database, Instant cutoff) {
        return inBatches(
                database,
                sql -> sql.execute(
                        "delete from {schema}.audit_log where serial in (select serial from {schema}.audit_log where happened_at < $1 limit $2)",
                        cutoff,
                        BATCH));
    }

    private static Uni<Void> inBatches(Database database, Function<Sql, Uni<Integer>> batch) {
        return database.transaction(sql -> lock(sql).chain(() -> batch.apply(sql)))
                .chain(rows -> Steps.when(rows == BATCH, () -> inBatches(database, batch)));
    }

    /** Whatever changes rows takes it, so no two such changes can deadlock. The table's own id tells the schemas apart. */
    private static Uni<Void> lock(Sql sql) {
        return sql.run(
                "select pg_advisory_xact_lock(cast(cast(cast('{schema}.audit_log' as regclass) as oid) as integer), 0)");
    }
}
