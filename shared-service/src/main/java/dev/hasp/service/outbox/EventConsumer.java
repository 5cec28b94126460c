package dev.hasp.service.outbox;

import dev.hasp.api.event.Event;
import io.smallrye.mutiny.Uni;

/** A bean that acts on events. It sees every event, ignores those that are not its own, and tolerates repeats. */
public interface EventConsumer {

    /** A failure has the event delivered again later, unless it is a permanent {@link DeliveryException}. */
    Uni<Void> consume(Event event);
}
