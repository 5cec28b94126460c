package dev.hasp.vault.attachment;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.attachment.AttachmentId;
import dev.hasp.api.attachment.StoredAttachment;
import dev.hasp.api.intake.AttachmentIntake;
import dev.hasp.api.intake.IntakeResult;
import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.Sha256;
import dev.hasp.service.call.Implementation;
import dev.hasp.service.context.Steps;
import dev.hasp.service.context.VertxContexts;
import dev.hasp.service.http.BodyStream;
import dev.hasp.service.idempotency.IdempotentIntake;
import dev.hasp.vault.VaultDatabase;
import dev.hasp.vault.quota.StorageQuotas;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;

/** Answers {@link AttachmentIntake}, in the steps of an upload. */
@Singleton
@Implementation
class IncomingAttachments implements AttachmentIntake {
    private final VaultDatabase database;
    private final AttachmentUploads uploads;
    private final AttachmentChunks chunks;
    private final VertxContexts contexts;
    private final Clock clock;

    IncomingAttachments(
            VaultDatabase database,
            AttachmentUploads uploads,
            AttachmentChunks chunks,
            VertxContexts contexts,
            Clock clock) {
        this.database = database;
        this.uploads = uploads;
        this.chunks = chunks;
        this.contexts = contexts;
        this.clock = clock;
    }

    @Override
    public Uni<IntakeResult> add(StoredAttachment place, AccountId writer, byte[] frame) {
        UUID id = place.id().uuid();
        List<Integer> numbers = IntStream.rangeClosed(0, (frame.length - 1) / AttachmentChunks.BYTES)
                .boxed()
                .toList();
        return IdempotentIntake.unlessRecorded(
                database,
                id,
                () -> clearUnfinished(place.id())
                        .chain(() -> database.statements(
                                sql -> AttachmentStore.addPending(sql, place, writer, clock.instant())))
                        .chain(() ->
                                Steps.each(numbers, number -> uploads.append(place.id(), number, chunk(frame, number))))
                        .chain(() -> contexts.sized(
                                frame.length,
                                () -> new BodyStream.Whole(
                                        frame.length, Bytes.of(Sha256.start().digest(frame)))))
                        .chain(whole -> database.transaction(sql -> uploads.makeLive(sql, place, whole)
                                .call(() -> IdempotentIntake.record(sql, id))
                                .call(() -> StorageQuotas.excuse(sql, place.vault())))));
    }

    /** What a run that was interrupted has left under this id. */
    private Uni<Void> clearUnfinished(AttachmentId id) {
        return database.statements(sql -> AttachmentStore.find(sql, id))
                .chain(found -> Steps.ifPresent(found, row -> {
                    AttachmentRules.checkUnfinished(row);
                    return chunks.destroy(id, row.chunks());
                }));
    }

    private static byte[] chunk(byte[] frame, int number) {
        return Arrays.copyOfRange(
                frame, number * AttachmentChunks.BYTES, Math.min(frame.length, (number + 1) * AttachmentChunks.BYTES));
    }
}
