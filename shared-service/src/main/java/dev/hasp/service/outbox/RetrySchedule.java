package dev.hasp.service.outbox;

import java.time.Duration;
import java.util.Optional;

/** When a failed delivery is tried again: after 2 s, doubling up to 5 minutes, for about three days. */
final class RetrySchedule {
    static final int MAX_ATTEMPTS = 870;

    private static final Duration LONGEST = Duration.ofMinutes(5);

    private RetrySchedule() {}

    /** Nothing once it is time to give up. */
    static Optional<Duration> after(int attempts, Throwable failure) {
        if (attempts >= MAX_ATTEMPTS || (failure instanceof DeliveryException refusal && refusal.isPermanent())) {
            return Optional.empty();
        }
        return Optional.of(attempts > 8 ? LONGEST : Duration.ofSeconds(1L << attempts));
    }
}
