package dev.hasp.bench.load;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the clients saw in one window, by the names that Padloc's driver prints. It has no times if no operation succeeded.
 *
 * @param errors how often each failure occurred
 */
public record LoadOutcome(
        long operations,
        @Nullable Double opsPerSecond,
        @Nullable Double p50Ms,
        @Nullable Double p99Ms,
        Map<String, Long> errors) {}
