package dev.hasp.vault.version;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.vault.VaultHead;
import dev.hasp.api.vault.VaultHeads;
import dev.hasp.api.vault.VaultId;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.UUID;

/** One write to a vault, and the life of its blob. */
@Entity
@Table(schema = "vault", name = "versions")
class VersionRow {

    /** Each step is a compare-and-set, so a writer and the sweeper can never both claim one row. */
    enum State {
        /** The blob is being stored. */
        PENDING,
        HEAD,
        /** Kept for the retention time. */
        REPLACED,
        /** The blob is being deleted. */
        DOOMED
    }

    @Id
    private UUID blobId;

    @Column
    private UUID vaultId;

    @Column
    private String revision;

    @Column
    private UUID writer;

    @Column
    private int sizeBytes;

    @Column
    @Enumerated(EnumType.STRING)
    private State state;

    @Column
    private Instant createdAt;

    @Column
    private Instant stateAt;

    VersionRow() {}

    VersionRow(UUID blobId, VaultHead head, AccountId writer, int sizeBytes) {
        this.blobId = blobId;
        this.vaultId = head.id().uuid();
        this.revision = head.revision().text();
        this.writer = writer.uuid();
        this.sizeBytes = sizeBytes;
        this.state = State.PENDING;
        this.createdAt = head.updated();
        this.stateAt = head.updated();
    }

    VaultHeads.Head toHead() {
        return new VaultHeads.Head(new VaultId(vaultId), new Revision(revision), createdAt);
    }
}
