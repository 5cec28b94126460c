package dev.hasp.service.outbox;

import dev.hasp.api.event.Event;
import io.smallrye.mutiny.Uni;

/** Carries an event from the outbox towards its consumers. Each shape of Hasp binds its own. */
public interface EventTransport {

    /** Succeeds only when the event can no longer be lost. */
    Uni<Void> deliver(Event event);
}
