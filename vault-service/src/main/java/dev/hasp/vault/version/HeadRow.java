package dev.hasp.vault.version;

import dev.hasp.api.resource.Revision;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.util.Optional;
import java.util.UUID;

/** Points at a vault's newest version. */
@Entity
@Table(schema = "vault", name = "heads")
class HeadRow {
    @Id
    private UUID vaultId;

    private String revision;
    private UUID blobId;

    HeadRow() {}

    static Revision revisionOf(Optional<HeadRow> head) {
        return head.map(row -> new Revision(row.revision)).orElse(Revision.NONE);
    }

    UUID blobId() {
        return blobId;
    }
}
