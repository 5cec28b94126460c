package dev.hasp.service.traffic;

import io.netty.util.Attribute;
import io.netty.util.AttributeKey;
import io.quarkus.vertx.http.runtime.filters.Filters;
import io.vertx.core.MultiMap;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpVersion;
import io.vertx.core.net.impl.ConnectionBase;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Asks a caller to replace a connection that it has used for 15 to 30 seconds. A balancer that picks a replica for each
 * connection, as a Kubernetes Service does, would otherwise send a new replica nothing of a busy caller's. The request is in
 * an answer and the caller does the closing, so no call is ever under way on a connection that closes.
 */
@Singleton
public class ConnectionRetirement {
    public static final Duration LONGEST_USE = Duration.ofSeconds(30);

    private static final AttributeKey<Instant> DUE = AttributeKey.valueOf(ConnectionRetirement.class, "due");
    private static final String NO_MORE_REQUESTS = "max=0";

    /** After the filter of a replica that drains, whose closing means more. */
    private static final int EARLY = 998;

    private final Clock clock;

    public ConnectionRetirement(Clock clock) {
        this.clock = clock;
    }

    /** Whether the answer closes its connection for another reason than its age, as that of a stopping replica does. */
    public static boolean closesEarly(MultiMap answer) {
        return answer.contains(HttpHeaders.CONNECTION, HttpHeaders.CLOSE, true)
                && !NO_MORE_REQUESTS.equals(answer.get(HttpHeaders.KEEP_ALIVE));
    }

    void register(@Observes Filters filters) {
        filters.register(
                http -> {
                    retireIfDue(http.request());
                    http.next();
                },
                EARLY);
    }

    public void retireIfDue(HttpServerRequest request) {
        Attribute<Instant> due =
                ((ConnectionBase) request.connection()).channel().attr(DUE);
        MultiMap answer = request.response().headers();
        if (due.get() == null) {
            // Connections that were opened together are not replaced together.
            long most = LONGEST_USE.toMillis();
            due.set(clock.instant().plusMillis(ThreadLocalRandom.current().nextLong(most / 2, most)));
        } else if (clock.instant().isAfter(due.get())
                && request.version() == HttpVersion.HTTP_1_1
                && !answer.contains(HttpHeaders.CONNECTION)) {
            answer.set(HttpHeaders.CONNECTION, HttpHeaders.CLOSE).set(HttpHeaders.KEEP_ALIVE, NO_MORE_REQUESTS);
        }
    }
}
