package dev.hasp.vault.thinning;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * All that the server knows of a version when it decides whether to keep it.
 *
 * @param replaced absent for the head
 */
record WrittenVersion(
        UUID blob,
        long number,
        UUID writer,
        int bytes,
        Instant written,
        @Nullable Instant replaced) {

    private static final Duration PAUSE = Duration.ofMinutes(1);

    Instant day() {
        return written.truncatedTo(ChronoUnit.DAYS);
    }

    Instant hour() {
        return written.truncatedTo(ChronoUnit.HOURS);
    }

    /** How long it was the head. */
    Duration stood() {
        return replaced == null ? ChronoUnit.FOREVER.getDuration() : Duration.between(written, replaced);
    }

    /** Whether the next write came with no pause. */
    boolean isInBurst() {
        return stood().compareTo(PAUSE) < 0;
    }
}
