package dev.hasp.operations.doctor;

import dev.hasp.api.resource.Ids;
import dev.hasp.vault.blob.BlockingBlobs;
import dev.hasp.vault.operations.VaultRecords;
import dev.hasp.vault.operations.VaultRecords.Kind;
import dev.hasp.vault.operations.VaultRecords.Stored;
import java.security.SecureRandom;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Whether the blob store takes a write, and holds every vault version and attachment that the records name. */
record BlobCheck(VaultRecords vault, BlockingBlobs blobs) {
    private static final int NAMED = 5;
    private static final String RESTORE =
            "Check that the settings name the blob store that belongs to this database. If so, restore a backup, or have a device that still holds the data save it again.";

    List<Finding> run(SecureRandom random) throws SQLException {
        List<Finding> found = new ArrayList<>();
        for (Kind kind : Kind.values()) {
            List<Stored> lost = vault.missingFrom(blobs, kind);
            if (!lost.isEmpty()) {
                String message = "%s whose content is missing from %s: %d, in the vaults %s."
                        .formatted(
                                label(kind),
                                blobs.name(),
                                lost.size(),
                                lost.stream()
                                        .map(stored -> stored.vault().toString())
                                        .distinct()
                                        .limit(NAMED)
                                        .collect(Collectors.joining(", ")));
                found.add(
                        kind == Kind.OLDER_VERSIONS
                                ? CheckTopic.BLOBS.warning(message, RESTORE)
                                : CheckTopic.BLOBS.failed(message, RESTORE));
            }
        }
        byte[] probe = new byte[4096];
        random.nextBytes(probe);
        if (blobs.roundTrip(Ids.generate(random), probe)
                .filter(back -> Arrays.equals(probe, back))
                .isEmpty()) {
            found.add(CheckTopic.BLOBS.failed(
                    blobs.name() + " gave back other bytes than it was given.", "Look at its log and its disk."));
        }
        return found.isEmpty()
                ? List.of(CheckTopic.BLOBS.ok(
                        blobs.name() + " takes a write, and holds every vault version and attachment."))
                : found;
    }

    private static String label(Kind kind) {
        return switch (kind) {
            case HEADS -> "Vaults";
            case OLDER_VERSIONS -> "Older versions";
            case ATTACHMENTS -> "Attachments";
        };
    }
}
