package dev.hasp.service.outbox;

import dev.hasp.api.event.Event;
import dev.hasp.api.json.Json;
import dev.hasp.api.resource.Ids;
import dev.hasp.service.database.Sql;
import dev.hasp.service.keys.KeyFolder;
import dev.hasp.service.keys.KeyPurpose;
import dev.hasp.service.keys.KeyRing;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.security.SecureRandom;
import java.time.Instant;
import java.util.List;
import java.util.UUID;

/** The outbox's rows. Events are encrypted there, because a queued mail may hold a code. */
@Singleton
class OutboxTable {
    /** An event that one relay holds. */
    record Claimed(UUID id, String sealed, int attempts, String trace) {}

    private final KeyRing keys;
    private final SecureRandom random;

    OutboxTable(KeyFolder keys, SecureRandom random) {
        this.keys = keys.ring(KeyPurpose.OUTBOX, random);
        this.random = random;
    }

    Uni<Void> add(Sql sql, Event event, String trace, Instant now) {
        UUID id = Ids.generate(random);
        return sql.run(
                "insert into {schema}.outbox (id, event, created_at, due_at, trace) values ($1, $2, $3, $3, $4)",
                id,
                keys.seal(id.toString(), Json.write(event)),
                now,
                trace);
    }

    /** Hides due events from other relays until {@code leaseEnd}. If this process dies, they become due again then. */
    Uni<List<Claimed>> claim(Sql sql, int most, Instant now, Instant leaseEnd) {
        return sql.list(
                row -> new Claimed(row.uuid("id"), row.text("event"), row.integer("attempts"), row.text("trace")),
                """
                        with due as (
                            select id from {schema}.outbox where due_at <= $1 order by due_at limit $2 for update skip locked)
                        update {schema}.outbox set attempts = attempts + 1, due_at = $3 where id in (select id from due)
                        returning id, event, attempts, trace
                        """,
                now,
                most,
                leaseEnd);
    }

    Event open(Claimed claimed) {
        return Json.read(
                keys.open(claimed.id().toString(), claimed.sealed())
                        .orElseThrow(() -> new DeliveryException("its server key was lost", true)),
                Event.class);
    }

    Uni<Void> remove(Sql sql, Claimed claimed) {
        return sql.run("delete from {schema}.outbox where id = $1", claimed.id());
    }

    Uni<Void> postpone(Sql sql, Claimed claimed, String reason, Instant due) {
        return sql.run("update {schema}.outbox set failure = $2, due_at = $3 where id = $1", claimed.id(), reason, due);
    }

    Uni<Void> giveUp(Sql sql, Claimed claimed, String reason) {
        return sql.run("update {schema}.outbox set failure = $2, due_at = null where id = $1", claimed.id(), reason);
    }
}
