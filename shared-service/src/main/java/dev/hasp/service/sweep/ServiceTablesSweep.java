package dev.hasp.service.sweep;

import dev.hasp.service.context.Steps;
import dev.hasp.service.database.Database;
import dev.hasp.service.database.Sql;
import io.smallrye.mutiny.Uni;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;

/** Sweeps the tables that every schema has. */
@Singleton
class ServiceTablesSweep implements Sweep {
    /** An event that was given up stays this long, with the reason, for the operator to look at. */
    private static final Duration KEEP_FAILED_EVENTS = Duration.ofDays(30);

    /** A request holds several buckets at once, so waiting for one could end in a deadlock. */
    private static final String FULL_BUCKETS = """
            delete from {schema}.rate_limits where (name, subject) in (
                select name, subject from {schema}.rate_limits where full_at < $1 for update skip locked)
            """;

    private final Instance<Database> databases;

    ServiceTablesSweep(Instance<Database> databases) {
        this.databases = databases;
    }

    @Override
    public Uni<Void> sweep(Instant now) {
        return Steps.each(databases, database -> database.statements(sql -> sweep(sql, now)));
    }

    private static Uni<Void> sweep(Sql sql, Instant now) {
        return sql.run("delete from {schema}.idempotent_writes where expires_at < $1", now)
                .chain(() -> sql.run(FULL_BUCKETS, now.toEpochMilli()))
                .chain(() -> sql.run(
                        "delete from {schema}.outbox where due_at is null and created_at < $1",
                        now.minus(KEEP_FAILED_EVENTS)));
    }
}
