package dev.hasp.vault.version;

import dev.hasp.api.resource.Revision;
import java.util.Optional;
import java.util.UUID;

/** Points at a vault's newest version. */
record HeadRow(Revision revision, UUID blobId, int sizeBytes) {
    static Revision revisionOf(Optional<HeadRow> head) {
        return head.map(HeadRow::revision).orElse(Revision.NONE);
    }
}
