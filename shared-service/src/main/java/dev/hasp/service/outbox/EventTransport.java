package dev.hasp.service.outbox;

import dev.hasp.api.event.Event;
import io.smallrye.mutiny.Uni;
import java.util.UUID;

/** Carries an event from the outbox towards its consumers. Each shape of Hasp binds its own. */
public interface EventTransport {

    /**
     * Succeeds only when the event can no longer be lost.
     *
     * @param id the same each time that this event is delivered
     * @param trace what {@link #currentTrace} gave when the event was added
     */
    Uni<Void> deliver(UUID id, Event event, String trace);

    /** The W3C {@code traceparent} of the work under way, or the empty string where nothing is traced. */
    default String currentTrace() {
        return "";
    }
}
