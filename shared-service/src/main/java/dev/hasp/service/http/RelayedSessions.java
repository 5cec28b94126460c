package dev.hasp.service.http;

import dev.hasp.api.session.SessionId;
import dev.hasp.api.session.SessionKey;
import io.smallrye.mutiny.Uni;
import io.vertx.core.MultiMap;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;

/**
 * Lets the calls that this process makes to itself for one request share that request's look-up of its session. Each
 * call's signature is still verified, so the header grants nothing and need not be secret. Another process finds no
 * entry, and looks the session up as for any request.
 */
@Singleton
public class RelayedSessions {
    private static final String HEADER = "Hasp-Relay";

    private record Entry(SessionKey session, Instant found) {}

    private final Map<String, Entry> underWay = new ConcurrentHashMap<>();
    private final AtomicLong numbers = new AtomicLong();
    private final Clock clock;

    public RelayedSessions(Clock clock) {
        this.clock = clock;
    }

    /**
     * @param asked when the look-up of the session began
     * @param work gets the headers that its calls are to carry
     */
    public <T> Uni<T> during(SessionKey session, Instant asked, Function<Map<String, String>, Uni<T>> work) {
        return Uni.createFrom().deferred(() -> {
            String number = Long.toString(numbers.incrementAndGet());
            underWay.put(number, new Entry(session, asked));
            return Uni.createFrom()
                    .deferred(() -> work.apply(Map.of(HEADER, number)))
                    .eventually(() -> {
                        underWay.remove(number);
                    });
        });
    }

    Optional<SessionKey> find(MultiMap headers, SessionId id) {
        return Optional.ofNullable(headers.get(HEADER))
                .map(underWay::get)
                .filter(entry -> entry.session().caller().session().equals(id))
                .filter(entry -> !SignatureGate.isOverdue(entry.found(), clock.instant()))
                .map(Entry::session);
    }
}
