package dev.hasp.service.outbox;

import dev.hasp.api.event.Event;
import io.smallrye.mutiny.Uni;
import java.util.UUID;

/** A bean that acts on events. It sees every event, ignores those that are not its own, and tolerates repeats. */
public interface EventConsumer {

    /** A failure has the event delivered again later, unless it is a permanent {@link DeliveryException}. */
    Uni<Void> consume(Event event);

    /** @param id the same each time that this event is delivered */
    default Uni<Void> consume(UUID id, Event event) {
        return consume(event);
    }
}
