package dev.hasp.vault.attachment;

import dev.hasp.api.attachment.AttachmentId;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.service.context.Steps;
import dev.hasp.vault.VaultDatabase;
import dev.hasp.vault.blob.BlobIds;
import dev.hasp.vault.blob.BlobStore;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.stream.IntStream;

/** The blobs of attachments. A blob's id follows from the attachment's and its number, so a count finds them all. */
@Singleton
class AttachmentChunks {

    static final int BYTES = 1024 * 1024;

    private final VaultDatabase database;
    private final BlobStore blobs;

    AttachmentChunks(VaultDatabase database, BlobStore blobs) {
        this.database = database;
        this.blobs = blobs;
    }

    Uni<Void> put(AttachmentId attachment, int number, byte[] chunk) {
        return blobs.put(BlobIds.ofChunk(attachment.uuid(), number), chunk);
    }

    /** A missing blob is an outage, not a missing attachment. */
    Uni<byte[]> get(AttachmentId attachment, int number) {
        return blobs.get(BlobIds.ofChunk(attachment.uuid(), number))
                .map(blob -> blob.orElseThrow(() -> ErrorCode.UNAVAILABLE.because(
                        "the attachment's content cannot be read just now", Duration.ofSeconds(2))));
    }

    /** For an attachment that is doomed. The row goes last, so that the sweeper finishes what is cut short. */
    Uni<Void> destroy(AttachmentId attachment, int count) {
        return Steps.each(
                        IntStream.range(0, count).boxed().toList(),
                        number -> blobs.delete(BlobIds.ofChunk(attachment.uuid(), number)))
                .chain(() -> database.statements(sql -> AttachmentStore.delete(sql, attachment)));
    }
}
