package dev.hasp.vault.attachment;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.attachment.AttachmentId;
import dev.hasp.api.attachment.StoredAttachment;
import dev.hasp.api.vault.VaultId;
import dev.hasp.crypto.Bytes;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.UUID;

/** One attachment, and the life of its blobs. */
@Entity
@Table(schema = "vault", name = "attachments")
class AttachmentRow {

    /** Each step is a compare-and-set, so a writer and the sweeper can never both claim one row. */
    enum State {
        /** The blobs are being stored. */
        PENDING,
        LIVE,
        /** Hidden, and kept for the time of grace. */
        DELETED,
        /** Its vault is purged. Kept for the retention time, as the vault's last version is. */
        ORPHANED,
        /** The blobs are being deleted. */
        DOOMED
    }

    @Id
    private UUID id;

    @Enumerated(EnumType.STRING)
    private State state;

    @SuppressWarnings("UnusedVariable") // Hibernate reads it.
    private Instant stateAt;

    @Column(updatable = false)
    private UUID vaultId;

    @Column(updatable = false)
    private UUID writer;

    @Column(updatable = false)
    private Instant createdAt;

    @Column(updatable = false)
    private int chunks;

    @Column(updatable = false)
    private long sizeBytes;

    @Column(updatable = false)
    private String sha256;

    AttachmentRow() {}

    AttachmentRow(StoredAttachment place, AccountId writer, Instant now) {
        this.id = place.id().uuid();
        this.vaultId = place.vault().uuid();
        this.writer = writer.uuid();
        this.sha256 = "";
        this.state = State.PENDING;
        this.createdAt = now;
        this.stateAt = now;
        this.chunks = 0;
        this.sizeBytes = 0;
    }

    AttachmentId id() {
        return new AttachmentId(id);
    }

    int chunks() {
        return chunks;
    }

    long sizeBytes() {
        return sizeBytes;
    }

    Bytes sha256() {
        return Bytes.fromBase64(sha256);
    }

    State state() {
        return state;
    }

    VaultId vault() {
        return new VaultId(vaultId);
    }

    void enter(State next, Instant now) {
        state = next;
        stateAt = now;
    }
}
