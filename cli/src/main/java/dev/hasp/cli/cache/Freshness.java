package dev.hasp.cli.cache;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.client.error.HaspException;
import dev.hasp.client.error.NoAnswerException;
import java.time.Clock;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;

/** How long what the server has confirmed may be served. */
final class Freshness {
    /**
     * Live changes can be lost, so this alone must keep the promises: a new value within 2 seconds, and a revocation
     * within 5, of which a cluster may take 3.
     */
    static final Duration LIFETIME = Duration.ofSeconds(2);

    private final Clock clock;
    private final Duration serveStale;
    private final AtomicLong epoch = new AtomicLong();

    Freshness(Clock clock, Duration serveStale) {
        this.clock = clock;
        this.serveStale = serveStale;
    }

    /** Whether the server gave no verdict, as opposed to a refusal or an answer that failed its checks. */
    static boolean isOutage(Throwable failure) {
        return failure instanceof NoAnswerException
                || (failure instanceof HaspException refusal && refusal.is(ErrorCode.RATE_LIMITED));
    }

    Stamp now() {
        return new Stamp(clock.millis(), epoch.get());
    }

    /** Outdates every stamp so far. */
    void expire() {
        epoch.incrementAndGet();
    }

    boolean allowsStale(Stamp confirmed) {
        return !serveStale.isZero() && confirmed.isWithin(LIFETIME.plus(serveStale), now());
    }

    /** A moment, and how many expiries came before it. */
    record Stamp(long millis, long epoch) {
        boolean isCurrent(Duration limit, Stamp now) {
            return epoch >= now.epoch && isWithin(limit, now);
        }

        /** A clock that was set back proves nothing. */
        boolean isWithin(Duration limit, Stamp now) {
            return now.millis >= millis && now.millis - millis < limit.toMillis();
        }
    }
}
