package dev.hasp.testkit;

import java.time.Duration;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** Waits for something that another process does. The deadline only ends a test that has already failed. */
public final class Eventually {
    private static final Duration DEADLINE = Duration.ofSeconds(240);

    private Eventually() {}

    public static <T> T get(String what, Supplier<Optional<T>> attempt) {
        long end = System.nanoTime() + DEADLINE.toNanos();
        for (long pause = 2; System.nanoTime() < end; pause = Math.min(50, pause * 2)) {
            Optional<T> result = attempt.get();
            if (result.isPresent()) {
                return result.get();
            }
            java.util.concurrent.locks.LockSupport.parkNanos(
                    Duration.ofMillis(pause).toNanos());
        }
        throw new AssertionError("gave up waiting for " + what);
    }

    public static void until(String what, BooleanSupplier condition) {
        get(what, () -> condition.getAsBoolean() ? Optional.of(what) : Optional.empty());
    }
}
