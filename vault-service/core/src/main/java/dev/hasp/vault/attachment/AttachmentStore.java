package dev.hasp.vault.attachment;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.attachment.AttachmentId;
import dev.hasp.api.attachment.StoredAttachment;
import dev.hasp.api.vault.VaultId;
import dev.hasp.service.database.Sql;
import dev.hasp.service.http.BodyStream;
import dev.hasp.vault.attachment.AttachmentRow.State;
import io.smallrye.mutiny.Uni;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/**
 * Loads and saves attachments' details. A step that competes with the sweeper is one statement that compares and sets,
 * and returns whether it won.
 */
final class AttachmentStore {
    private AttachmentStore() {}

    static Uni<Optional<AttachmentRow>> find(Sql sql, AttachmentId id) {
        return sql.entities().find(AttachmentRow.class, id.uuid());
    }

    static Uni<Optional<AttachmentRow>> lock(Sql sql, AttachmentId id) {
        return sql.entities().lock(AttachmentRow.class, id.uuid());
    }

    static Uni<List<AttachmentRow>> doomed(Sql sql, int most) {
        return sql.entities().list(AttachmentRow.class, "state = $1 order by state_at limit $2", State.DOOMED, most);
    }

    static Uni<Void> addPending(Sql sql, StoredAttachment place, AccountId writer, Instant now) {
        return sql.entities().insert(new AttachmentRow(place, writer, now));
    }

    /** Saves the state of a row that this transaction has locked. */
    static Uni<Void> update(Sql sql, AttachmentRow row) {
        return sql.entities().update(row);
    }

    static Uni<Boolean> countChunks(Sql sql, AttachmentId id, int chunks, Instant now) {
        return sql.execute(
                        "update vault.attachments set chunks = $2, state_at = $3 where id = $1 and state = $4",
                        id.uuid(),
                        chunks,
                        now,
                        State.PENDING)
                .map(rows -> rows == 1);
    }

    static Uni<Boolean> makeLive(Sql sql, AttachmentId id, BodyStream.Whole whole, Instant now) {
        return sql.execute(
                        "update vault.attachments set state = $2, state_at = $3, size_bytes = $4, sha256 = $5 where id = $1 and state = $6",
                        id.uuid(),
                        State.LIVE,
                        now,
                        whole.length(),
                        whole.sha256().toBase64(),
                        State.PENDING)
                .map(rows -> rows == 1);
    }

    static Uni<Boolean> hide(Sql sql, StoredAttachment place, Instant now) {
        return sql.execute(
                        "update vault.attachments set state = $3, state_at = $4 where id = $1 and vault_id = $2 and state = $5",
                        place.id().uuid(),
                        place.vault().uuid(),
                        State.DELETED,
                        now,
                        State.LIVE)
                .map(rows -> rows == 1);
    }

    static Uni<Void> orphanAllOf(Sql sql, VaultId vault, Instant now) {
        return sql.run(
                "update vault.attachments set state = $2, state_at = $3 where vault_id = $1 and state = $4",
                vault.uuid(),
                State.ORPHANED,
                now,
                State.LIVE);
    }

    static Uni<Void> doomIfPending(Sql sql, AttachmentId id) {
        return sql.run(
                "update vault.attachments set state = $2 where id = $1 and state = $3",
                id.uuid(),
                State.DOOMED,
                State.PENDING);
    }

    static Uni<Void> doomAll(Sql sql, State state, Instant before) {
        return sql.run(
                "update vault.attachments set state = $1 where state = $2 and state_at < $3",
                State.DOOMED,
                state,
                before);
    }

    static Uni<Void> delete(Sql sql, AttachmentId id) {
        return sql.run("delete from vault.attachments where id = $1", id.uuid());
    }
}
