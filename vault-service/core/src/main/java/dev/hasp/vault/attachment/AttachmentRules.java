package dev.hasp.vault.attachment;

import dev.hasp.api.attachment.AttachmentFrame;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.json.BadJsonException;
import dev.hasp.api.resource.Deletion;
import dev.hasp.api.vault.VaultId;
import dev.hasp.vault.attachment.AttachmentRow.State;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;

/** What may be done with an attachment in each of its states, and how long a deleted one is kept. */
final class AttachmentRules {
    private AttachmentRules() {}

    static AttachmentRow requireReadable(Optional<AttachmentRow> found, VaultId vault) {
        return require(found, vault, Set.of(State.LIVE));
    }

    /** A doomed one is the sweeper's. */
    static AttachmentRow requireRestorable(Optional<AttachmentRow> found, VaultId vault) {
        return require(found, vault, Set.of(State.LIVE, State.DELETED));
    }

    /** A migration may take the id of a row only if that is what an interrupted run has left. */
    static void checkUnfinished(AttachmentRow row) {
        if (row.state() != State.PENDING && row.state() != State.DOOMED) {
            throw ErrorCode.ALREADY_EXISTS.because("its id is taken in Hasp");
        }
    }

    static void checkHeader(byte[] firstChunk) {
        try {
            AttachmentFrame.header(firstChunk);
        } catch (BadJsonException | IllegalArgumentException e) {
            throw ErrorCode.INVALID_REQUEST.because("the body is not an attachment: " + e.getMessage());
        }
    }

    /** A backup in which the attachment is still live needs its blobs for the retention time. */
    static Duration keptWhenDeleted(Duration retention) {
        return retention.compareTo(Deletion.GRACE) > 0 ? retention : Deletion.GRACE;
    }

    private static AttachmentRow require(Optional<AttachmentRow> found, VaultId vault, Set<State> states) {
        return found.filter(row -> row.vault().equals(vault) && states.contains(row.state()))
                .orElseThrow(() -> ErrorCode.NOT_FOUND.because("the vault has no such attachment"));
    }
}
