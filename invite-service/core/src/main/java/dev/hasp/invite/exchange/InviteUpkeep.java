package dev.hasp.invite.exchange;

import dev.hasp.api.event.Event;
import dev.hasp.invite.InviteDatabase;
import dev.hasp.service.context.Steps;
import dev.hasp.service.outbox.EventConsumer;
import dev.hasp.service.sweep.Sweep;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;

/** Ends invites: when org-service has used them or retired their key, and a while after they expire. */
@Singleton
class InviteUpkeep implements EventConsumer, Sweep {
    /** Until then, whoever comes too late is told that the invite has expired and not that there is none. */
    private static final Duration KEEP_EXPIRED = Duration.ofDays(14);

    private final InviteDatabase database;

    InviteUpkeep(InviteDatabase database) {
        this.database = database;
    }

    @Override
    public Uni<Void> consume(Event event) {
        if (event instanceof Event.InviteUsed used) {
            return database.statements(sql -> InviteStore.confirm(sql, used.invite()));
        } else if (event instanceof Event.OrgKeyRetired retired) {
            return database.statements(sql -> InviteStore.deleteForKey(sql, retired.org(), retired.publicKey()));
        }
        return Steps.done();
    }

    @Override
    public Uni<Void> sweep(Instant now) {
        return database.statements(sql -> InviteStore.deleteExpired(sql, now.minus(KEEP_EXPIRED)));
    }
}
