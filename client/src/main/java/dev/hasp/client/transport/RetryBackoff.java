package dev.hasp.client.transport;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.client.error.NoAnswerException;
import java.security.SecureRandom;
import java.time.Duration;

/** A bounded number of attempts, with pauses that double up to a cap. Jitter keeps rivals from staying in step. */
public record RetryBackoff(int attempts, Duration first, Duration longest) {
    /** Pauses after attempt number {@code failed}, counted from 1. Returns false at once if that was the last. */
    public boolean pauseAfter(int failed, SecureRandom random) {
        if (failed >= attempts) {
            return false;
        }
        sleep(pause(failed, random));
        return true;
    }

    /** How long to pause after attempt number {@code failed}. */
    public Duration pause(int failed, SecureRandom random) {
        long ceiling = Math.min(longest.toMillis(), first.toMillis() << Math.min(failed - 1, 20));
        return Duration.ofMillis(random.nextLong(ceiling / 4, ceiling + 1));
    }

    static void sleep(Duration time) {
        try {
            Thread.sleep(time.toMillis());
        } catch (InterruptedException e) {
            throw interrupted(e);
        }
    }

    static NoAnswerException interrupted(InterruptedException cause) {
        Thread.currentThread().interrupt();
        return new NoAnswerException(ErrorCode.UNAVAILABLE, "The call was interrupted", cause);
    }
}
