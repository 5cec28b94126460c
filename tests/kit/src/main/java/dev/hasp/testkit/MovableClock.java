package dev.hasp.testkit;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.concurrent.TimeUnit;

/** An application's clock in tests. It stands still until a test moves it, and it never goes back. */
public final class MovableClock extends Clock {
    private Instant now;
    private Long runningSince;

    public MovableClock(Instant start) {
        this.now = start;
    }

    public synchronized void advance(Duration time) {
        now = now.plus(time);
    }

    /** For a test of what is ordered by time, such as the audit log. */
    public synchronized void run() {
        standStill();
        runningSince = System.nanoTime();
    }

    public synchronized void standStill() {
        now = instant();
        runningSince = null;
    }

    @Override
    public synchronized Instant instant() {
        return runningSince == null
                ? now
                : now.plusMillis(TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - runningSince));
    }

    @Override
    public ZoneId getZone() {
        return ZoneOffset.UTC;
    }

    @Override
    public Clock withZone(ZoneId zone) {
        throw new UnsupportedOperationException("Hasp keeps all times in UTC");
    }
}
