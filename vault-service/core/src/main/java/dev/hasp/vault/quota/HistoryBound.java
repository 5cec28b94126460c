package dev.hasp.vault.quota;

import dev.hasp.api.admin.ByteSize;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.error.ProblemException;
import java.time.Duration;

/**
 * How full the history and trash of an account or organization are. Neither is ever cut short to make room, so at the
 * bound it is growth that is refused.
 *
 * @param quota the storage quota, of which the bound is a multiple
 * @param retained bytes of history and trash
 * @param waiting those of them that are thinned out and wait for a backup to end. They are not the user's doing
 */
record HistoryBound(long quota, long retained, long waiting) {
    static final int TIMES_THE_QUOTA = 10;

    /** A deletion must pass, and cannot be told from a job's rewrite. Past this, each takes an earlier version's place. */
    private static final int TIMES_WITH_THE_RESERVE = 12;

    private static final long LEAST_ROOM_DURING_A_BACKUP = 10_000_000_000L;

    boolean isReached() {
        return exceeds(retained - waiting, TIMES_THE_QUOTA);
    }

    boolean isReserveSpent() {
        return exceeds(retained - waiting, TIMES_WITH_THE_RESERVE);
    }

    /** Nothing is deleted during a backup, so a burst could otherwise store without end. */
    boolean mustWaitForBackup() {
        return waiting > LEAST_ROOM_DURING_A_BACKUP && exceeds(waiting, TIMES_THE_QUOTA);
    }

    /** @param holder as in "your account" */
    ProblemException full(String holder) {
        return ErrorCode.QUOTA_EXCEEDED.because(
                ("the history and trash of %s take %s, and may take %s, %d times the storage quota;"
                                + " small edits and deletions still work. Wait for old versions and deleted data to expire,"
                                + " or ask the operator for a larger quota")
                        .formatted(
                                holder,
                                ByteSize.of(retained - waiting),
                                ByteSize.of(quota * TIMES_THE_QUOTA),
                                TIMES_THE_QUOTA));
    }

    static ProblemException backupIsRunning() {
        return ErrorCode.UNAVAILABLE.because(
                "this vault has been written too often during a backup of the server; try again when that has ended",
                Duration.ofMinutes(1));
    }

    /** It divides, since a quota may be so large that its multiple is no {@code long}. */
    private boolean exceeds(long bytes, int times) {
        return bytes > 0 && bytes / times >= quota;
    }
}
