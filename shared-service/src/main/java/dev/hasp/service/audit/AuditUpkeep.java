package dev.hasp.service.audit;

import dev.hasp.api.event.Event;
import dev.hasp.service.context.Steps;
import dev.hasp.service.database.Database;
import dev.hasp.service.database.Sql;
import dev.hasp.service.outbox.EventConsumer;
import dev.hasp.service.settings.Settings;
import dev.hasp.service.sweep.Sweep;
import io.smallrye.mutiny.Uni;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.function.Function;

/** Removes the entries that are past their retention, and those of accounts and organizations that were purged. */
@Singleton
class AuditUpkeep implements Sweep, EventConsumer {
    private final Instance<Database> databases;
    private final Duration retention;

    AuditUpkeep(Instance<Database> databases, Settings settings) {
        this.databases = databases;
        this.retention = settings.auditRetention();
    }

    /** It also gives positions, so that no reader meets a backlog. */
    @Override
    public Uni<Void> sweep(Instant now) {
        return Steps.each(
                databases,
                database -> AuditTable.deleteBefore(database, now.minus(retention))
                        .chain(() -> AuditTable.number(database)));
    }

    @Override
    public Uni<Void> consume(Event event) {
        if (event instanceof Event.AccountPurged purged) {
            return inEach(sql -> AuditTable.forget(sql, purged));
        } else if (event instanceof Event.OrgPurged purged) {
            return inEach(sql -> AuditTable.forget(sql, purged.org()));
        }
        return Steps.done();
    }

    private Uni<Void> inEach(Function<Sql, Uni<Void>> work) {
        return Steps.each(databases, database -> database.transaction(work));
    }
}
