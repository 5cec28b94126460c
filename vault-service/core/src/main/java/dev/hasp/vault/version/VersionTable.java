package dev.hasp.vault.version;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.json.Json;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.vault.VaultHead;
import dev.hasp.api.vault.VaultHeads;
import dev.hasp.api.vault.VaultId;
import dev.hasp.api.vault.VersionSignature;
import dev.hasp.service.database.Row;
import dev.hasp.service.database.Sql;
import io.smallrye.mutiny.Uni;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The tables {@code versions} and {@code heads}. A version is {@code PENDING} while its blob is stored, then the
 * {@code HEAD}, then {@code REPLACED} while it is history, and {@code DOOMED} while its blob is deleted. Each step is
 * a compare-and-set, so a writer and the sweeper can never both claim one row.
 */
final class VersionTable {
    /** What became of an attempt to move a head. */
    enum Move {
        MOVED,
        /** Another write came first. */
        STALE,
        /** The sweeper has claimed the pending version. */
        SWEPT
    }

    /** @param signature that of the newest signed version, which need not be the head */
    record NewestSignature(Revision head, Optional<VersionSignature> signature) {}

    /** The claim comes first, because a head cannot point at a row that the sweeper has removed. */
    private static final String CLAIM = """
            with claimed as (
                update vault.versions set state = 'HEAD', state_at = $4 where blob_id = $3 and state = 'PENDING' returning blob_id),
            """;

    private static final String OUTCOME = """
            select case when exists (select from moved) then 'MOVED' when exists (select from claimed) then 'STALE' else 'SWEPT' end as move
            """;

    private static final String FIRST_HEAD = CLAIM + """
            moved as (
                insert into vault.heads (vault_id, revision, blob_id, signature) select $1, $2, blob_id, $5 from claimed
                on conflict do nothing returning 1)
            """ + OUTCOME;

    private static final String NEXT_HEAD = CLAIM + """
            moved as (
                update vault.heads set revision = $2, blob_id = claimed.blob_id, signature = coalesce($5, signature)
                from claimed where vault_id = $1 and revision = $6 returning 1),
            retired as (
                update vault.versions set state = 'REPLACED', state_at = $4 from moved
                where blob_id = (select blob_id from vault.heads where vault_id = $1 and revision = $6))
            """ + OUTCOME;

    private VersionTable() {}

    static Uni<Optional<HeadRow>> head(Sql sql, UUID vault) {
        return sql.first(
                row -> new HeadRow(new Revision(row.text("revision")), row.uuid("blob_id"), row.integer("size_bytes")),
                "select h.revision, blob_id, size_bytes from vault.heads h join vault.versions using (blob_id) where h.vault_id = $1",
                vault);
    }

    /** It is kilobytes that lie outside the row, so {@link #head} leaves it out. */
    static Uni<NewestSignature> newestSignature(Sql sql, UUID vault) {
        return sql.first(
                        row -> new NewestSignature(
                                new Revision(row.text("revision")),
                                Optional.ofNullable(row.textOrNull("signature"))
                                        .map(json -> Json.read(json, VersionSignature.class))),
                        "select revision, signature from vault.heads where vault_id = $1",
                        vault)
                .map(found -> found.orElse(new NewestSignature(Revision.NONE, Optional.empty())));
    }

    /** Leaves out the vaults that were never written. */
    static Uni<List<VaultHeads.Head>> heads(Sql sql, List<VaultId> vaults) {
        return sql.list(
                row -> new VaultHeads.Head(
                        new VaultId(row.uuid("vault_id")),
                        new Revision(row.text("revision")),
                        row.instant("created_at")),
                "select h.vault_id, h.revision, created_at from vault.heads h join vault.versions using (blob_id) where h.vault_id = any($1)",
                vaults.stream().map(VaultId::uuid).toList());
    }

    /** Adds nothing, and says so, if the head is not the one seen. That saves a stale writer the cost of storing a blob. */
    static Uni<Boolean> addPending(
            Sql sql, UUID blob, Revision seen, VaultHead version, AccountId writer, int sizeBytes) {
        return sql.execute(
                        """
                        insert into vault.versions (blob_id, vault_id, revision, writer, size_bytes, state, created_at, state_at)
                        select $1, $2, $3, $4, $5, 'PENDING', $6, $6
                        where coalesce((select revision from vault.heads where vault_id = $2), $8) = $7
                        """,
                        blob,
                        version.id().uuid(),
                        version.revision().text(),
                        writer.uuid(),
                        sizeBytes,
                        version.updated(),
                        seen.text(),
                        Revision.NONE.text())
                .map(added -> added == 1);
    }

    /**
     * Makes the pending version the head, if that is still the one seen. After any other outcome, roll back.
     *
     * @param signature an unsigned version leaves the newest signature in place
     */
    static Uni<Move> moveHead(
            Sql sql, Revision seen, VaultHead next, UUID blob, @Nullable VersionSignature signature, Instant now) {
        UUID vault = next.id().uuid();
        String revision = next.revision().text();
        String signed = signature == null ? null : Json.writeText(signature);
        Function<Row, Move> outcome = row -> Move.valueOf(row.text("move"));
        return seen.equals(Revision.NONE)
                ? sql.one(outcome, FIRST_HEAD, vault, revision, blob, now, signed)
                : sql.one(outcome, NEXT_HEAD, vault, revision, blob, now, signed, seen.text());
    }

    static Uni<Void> dropHead(Sql sql, VaultId vault, Instant now) {
        return sql.run("""
                with dropped as (delete from vault.heads where vault_id = $1 returning blob_id)
                update vault.versions v set state = 'REPLACED', state_at = $2 from dropped where v.blob_id = dropped.blob_id
                """, vault.uuid(), now);
    }

    static Uni<Void> doom(Sql sql, Instant pendingBefore, Instant replacedBefore) {
        return sql.run("""
                update vault.versions set state = 'DOOMED'
                where (state = 'PENDING' and state_at < $1) or (state = 'REPLACED' and state_at < $2)
                """, pendingBefore, replacedBefore);
    }
}
