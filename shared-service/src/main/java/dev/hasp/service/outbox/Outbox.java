package dev.hasp.service.outbox;

import dev.hasp.api.event.Event;
import dev.hasp.service.context.Steps;
import dev.hasp.service.database.Sql;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.List;

/** Where a service puts its events. */
@Singleton
public class Outbox {
    private final OutboxTable table;
    private final OutboxRelay relay;
    private final EventTransport transport;
    private final Clock clock;

    Outbox(OutboxTable table, OutboxRelay relay, EventTransport transport, Clock clock) {
        this.table = table;
        this.relay = relay;
        this.transport = transport;
        this.clock = clock;
    }

    /** The event exists exactly if the transaction commits. */
    public Uni<Void> add(Sql sql, Event event) {
        return table.add(sql, event, transport.currentTrace(), clock.instant())
                .invoke(() -> sql.afterCommit(relay::wake))
                .replaceWithVoid();
    }

    public Uni<Void> addAll(Sql sql, List<Event> events) {
        return Steps.each(events, event -> add(sql, event));
    }
}
