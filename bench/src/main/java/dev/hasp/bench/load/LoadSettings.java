package dev.hasp.bench.load;

import dev.hasp.crypto.ArgumentChecks;
import java.time.Duration;

/**
 * How hard and how long to load a server.
 *
 * @param warmUp seconds of each workload that do not count
 * @param window seconds of one workload at a stretch
 * @param rounds how many windows of each workload count
 */
public record LoadSettings(int clients, int warmUp, int window, int rounds) {

    public LoadSettings {
        ArgumentChecks.checkRange("--clients", clients, 1, TimedHttpClient.MAX_CLIENTS);
        ArgumentChecks.checkRange("--warmup", warmUp, 0, 600);
        ArgumentChecks.checkRange("--window", window, 1, 300);
        ArgumentChecks.checkRange("--rounds", rounds, 1, 100);
    }

    /** For the parts that measure a single window, with as many clients. */
    public LoadSettings once(int secondsBefore, int seconds) {
        return new LoadSettings(clients, secondsBefore, seconds, 1);
    }

    public Duration windowLength() {
        return Duration.ofSeconds(window);
    }

    @Override
    public String toString() {
        return "%d clients, %d s of warm-up for each workload, then %d windows of %d s"
                .formatted(clients, warmUp, rounds, window);
    }
}
