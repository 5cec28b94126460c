package dev.hasp.cluster.calls;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Expiry;
import dev.hasp.api.session.SessionDirectory;
import dev.hasp.api.session.SessionId;
import dev.hasp.api.session.SessionKey;
import dev.hasp.service.http.KeptSessions;
import io.smallrye.mutiny.Uni;
import java.time.Duration;
import java.util.Optional;
import java.util.function.LongSupplier;

/**
 * Keeps what auth-service said of a session for 2 s, counted from when it was asked. A revoked session is therefore dead
 * everywhere within that time. Failures and unknown sessions are not kept.
 */
public final class RecentSessions implements KeptSessions {
    static final Duration KEEP = Duration.ofSeconds(2);

    private record Entry(SessionKey session, long askedAt) {}

    private final SessionDirectory source;
    private final LongSupplier nanoTime;
    private final Cache<SessionId, Entry> entries;

    /** @param nanoTime a monotonic clock, so that setting the time back keeps no session alive */
    public RecentSessions(SessionDirectory source, LongSupplier nanoTime) {
        this.source = source;
        this.nanoTime = nanoTime;
        this.entries = Caffeine.newBuilder()
                .ticker(nanoTime::getAsLong)
                .expireAfter(Expiry.writing(
                        (SessionId id, Entry entry) -> KEEP.minusNanos(nanoTime.getAsLong() - entry.askedAt())))
                // Its upkeep is brief, and would otherwise wake another thread.
                .executor(Runnable::run)
                .build();
    }

    @Override
    public Uni<Optional<SessionKey>> find(SessionId id) {
        Entry kept = entries.getIfPresent(id);
        if (kept != null) {
            return Uni.createFrom().item(Optional.of(kept.session()));
        }
        return findAnew(id);
    }

    @Override
    public Uni<Optional<SessionKey>> findAnew(SessionId id) {
        long now = nanoTime.getAsLong();
        return source.find(id).invoke(found -> found.ifPresent(session -> entries.put(id, new Entry(session, now))));
    }
}
