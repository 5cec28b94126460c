package dev.hasp.vault.attachment;

import dev.hasp.api.attachment.AttachmentId;
import dev.hasp.api.attachment.StoredAttachment;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.error.ProblemException;
import dev.hasp.api.resource.Ids;
import dev.hasp.api.vault.VaultId;
import dev.hasp.service.context.Steps;
import dev.hasp.service.database.Sql;
import dev.hasp.service.http.BodyStream;
import dev.hasp.service.idempotency.Idempotency;
import dev.hasp.service.idempotency.KeyedWrite;
import dev.hasp.vault.VaultDatabase;
import dev.hasp.vault.attachment.AttachmentRow.State;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.security.SecureRandom;
import java.time.Clock;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;

/** Records an attachment as pending, stores its blobs as they arrive, then makes it live. */
@Singleton
class AttachmentUploads {

    private final VaultDatabase database;
    private final AttachmentChunks chunks;
    private final Idempotency idempotency;
    private final Clock clock;
    private final SecureRandom random;

    AttachmentUploads(
            VaultDatabase database,
            AttachmentChunks chunks,
            Idempotency idempotency,
            Clock clock,
            SecureRandom random) {
        this.database = database;
        this.chunks = chunks;
        this.idempotency = idempotency;
        this.clock = clock;
        this.random = random;
    }

    /**
     * A crash, or a caller who hangs up, leaves a pending row, which the sweeper clears. A repeat is read like any other
     * upload and then dropped, since many clients hear no answer until they have sent everything.
     *
     * @param authorize is asked before the body is read, and again after, as an upload can take long
     */
    Uni<StoredAttachment> store(
            VaultId vault, KeyedWrite write, BodyStream body, Supplier<Uni<AttachmentPermit>> authorize) {
        AttachmentId id = new AttachmentId(Ids.generate(random));
        StoredAttachment place = new StoredAttachment(id, vault);
        AtomicInteger begun = new AtomicInteger();
        return authorize
                .get()
                .chain(() -> database.statements(
                        sql -> AttachmentStore.addPending(sql, place, write.account(), clock.instant())))
                .chain(() -> body.read(AttachmentChunks.BYTES, chunk -> append(id, begun.getAndIncrement(), chunk))
                        .chain(whole -> authorize
                                .get()
                                .chain(attachmentPermit -> commit(place, write, whole, attachmentPermit)))
                        .call(outcome -> Steps.when(!outcome.equals(place), () -> abandon(id, begun.get())))
                        .onFailure(ProblemException.class)
                        .call(() -> abandon(id, begun.get())));
    }

    private Uni<StoredAttachment> commit(
            StoredAttachment place, KeyedWrite write, BodyStream.Whole whole, AttachmentPermit attachmentPermit) {
        return database.transaction(sql -> idempotency.once(
                sql,
                write,
                StoredAttachment.class,
                () -> makeLive(sql, place, whole).call(() -> attachmentPermit.use(sql, place.id()))));
    }

    /** Counting the chunk also tells the sweeper that the upload is alive. */
    Uni<Void> append(AttachmentId id, int number, byte[] chunk) {
        if (number == 0) {
            AttachmentRules.checkHeader(chunk);
        }
        return database.statements(sql -> AttachmentStore.countChunks(sql, id, number + 1, clock.instant()))
                .chain(AttachmentUploads::requireClaimed)
                .chain(() -> chunks.put(id, number, chunk));
    }

    Uni<StoredAttachment> makeLive(Sql sql, StoredAttachment place, BodyStream.Whole whole) {
        return AttachmentStore.makeLive(sql, place.id(), whole, clock.instant())
                .chain(AttachmentUploads::requireClaimed)
                .replaceWith(place);
    }

    /**
     * Destroys the blobs only if the row is doomed or already swept: a commit that missed its deadline may have made it
     * live. Whatever fails here is left to the sweeper.
     */
    private Uni<Void> abandon(AttachmentId id, int count) {
        return database.statements(
                        sql -> AttachmentStore.doomIfPending(sql, id).chain(() -> AttachmentStore.find(sql, id)))
                .map(row -> row.map(AttachmentRow::state).orElse(State.DOOMED))
                .chain(state -> Steps.when(state == State.DOOMED, () -> chunks.destroy(id, count)))
                .onFailure()
                .recoverWithNull();
    }

    private static Uni<Void> requireClaimed(boolean claimed) {
        return Steps.require(
                claimed,
                () -> ErrorCode.UNAVAILABLE.because(
                        "the upload took too long and was dropped; send it again", Duration.ofSeconds(1)));
    }
}
