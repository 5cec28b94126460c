package dev.hasp.vault.version;

import dev.hasp.api.json.Json;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.vault.VersionSignature;
import dev.hasp.service.database.Row;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Points at a vault's newest version. */
final class HeadRow {
    private final String revision;
    private final UUID blobId;
    private final @Nullable String signature;
    private final int sizeBytes;

    HeadRow(Row row) {
        revision = row.text("revision");
        blobId = row.uuid("blob_id");
        signature = row.textOrNull("signature");
        sizeBytes = row.integer("size_bytes");
    }

    static Revision revisionOf(Optional<HeadRow> head) {
        return head.map(HeadRow::revision).orElse(Revision.NONE);
    }

    Revision revision() {
        return new Revision(revision);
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
