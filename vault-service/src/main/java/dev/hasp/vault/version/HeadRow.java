package dev.hasp.vault.version;

import dev.hasp.api.json.Json;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.vault.VersionSignature;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.util.Optional;
import java.util.UUID;
import org.hibernate.annotations.Formula;
import org.jspecify.annotations.Nullable;

/** Points at a vault's newest version. */
@Entity
@Table(schema = "vault", name = "heads")
class HeadRow {
    @Id
    private UUID vaultId;

    private String revision;
    private UUID blobId;
    private @Nullable String signature;

    @Formula("(select v.size_bytes from vault.versions v where v.blob_id = blob_id)")
    private int sizeBytes;

    HeadRow() {}

    static Revision revisionOf(Optional<HeadRow> head) {
        return head.map(row -> new Revision(row.revision)).orElse(Revision.NONE);
    }

    /** That of the newest signed version, which need not be the head. */
    Optional<VersionSignature> signature() {
        return Optional.ofNullable(signature).map(json -> Json.read(json, VersionSignature.class));
    }

    int sizeBytes() {
        return sizeBytes;
    }

    UUID blobId() {
        return blobId;
    }
}
