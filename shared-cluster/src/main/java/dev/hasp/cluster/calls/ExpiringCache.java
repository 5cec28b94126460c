package dev.hasp.cluster.calls;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.hasp.service.context.VertxContexts;
import io.smallrye.mutiny.Uni;
import java.time.Clock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Keeps the results of RSA operations until they expire. A missing one is made once, on a worker. Failures are not kept. */
final class ExpiringCache<K, V> {
    /** Each replica of a peer has two tokens in use at most. */
    private static final int MOST = 2_000;

    private final Cache<K, Expiring<V>> entries =
            Caffeine.newBuilder().maximumSize(MOST).executor(Runnable::run).build();
    private final VertxContexts contexts;
    private final Clock clock;

    ExpiringCache(VertxContexts contexts, Clock clock) {
        this.contexts = contexts;
        this.clock = clock;
    }

    Uni<V> get(K key, Supplier<Expiring<V>> make) {
        Expiring<V> kept = entries.getIfPresent(key);
        if (kept != null && isCurrent(kept)) {
            return Uni.createFrom().item(kept.value());
        }
        return contexts.blocking(() -> entries.asMap()
                .compute(key, (same, meanwhile) -> isCurrent(meanwhile) ? meanwhile : make.get())
                .value());
    }

    private boolean isCurrent(@Nullable Expiring<V> entry) {
        return entry != null && clock.instant().isBefore(entry.until());
    }
}
