package dev.hasp.standalone.postgres;

import java.io.IOException;
import java.time.Duration;

/** Bounded waiting for something that another process does. */
final class Wait {
    private static final long STEP_MILLIS = 10;

    interface Condition {
        boolean holds() throws IOException;
    }

    private Wait() {}

    /** Whether the condition came to hold. An interrupt is kept for the caller: it must not cut a shutdown short. */
    static boolean until(Duration limit, Condition condition) throws IOException {
        long start = System.nanoTime();
        boolean interrupted = Thread.interrupted();
        try {
            while (!condition.holds()) {
                if (System.nanoTime() - start > limit.toNanos()) {
                    return false;
                }
                interrupted |= !sleep();
            }
            return true;
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private static boolean sleep() {
        try {
            Thread.sleep(STEP_MILLIS);
            return true;
        } catch (InterruptedException e) {
            return false;
        }
    }
}
