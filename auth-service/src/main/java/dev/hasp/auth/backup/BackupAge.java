package dev.hasp.auth.backup;

import dev.hasp.auth.AuthDatabase;
import dev.hasp.service.context.Contexts;
import dev.hasp.service.settings.Settings;
import io.micrometer.core.instrument.Metrics;
import io.quarkus.runtime.StartupEvent;
import io.vertx.core.Vertx;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;

/** The metrics of the last backup. They go on rising while the database is away. */
@Singleton
class BackupAge {
    private static final Duration INTERVAL = Duration.ofSeconds(5);
    private static final String TIMES =
            "select cast(extract(epoch from taken_at) as bigint), cast(extract(epoch from due_at) as bigint) from auth.last_backup";

    private final AuthDatabase database;
    private final Contexts contexts;
    private final Clock clock;

    /** In epoch seconds, and not a number while unknown. */
    private volatile double takenAt = Double.NaN;

    private volatile double dueAt = Double.NaN;

    BackupAge(AuthDatabase database, Contexts contexts, Clock clock) {
        this.database = database;
        this.contexts = contexts;
        this.clock = clock;
    }

    void watch(@Observes StartupEvent started, Settings settings, Vertx vertx) {
        if (settings.metrics().isPresent()) {
            Metrics.gauge("hasp.backup.age.seconds", this, age -> age.since(age.takenAt));
            Metrics.gauge("hasp.backup.overdue.seconds", this, age -> age.since(age.dueAt));
            vertx.setPeriodic(1, INTERVAL.toMillis(), timer -> refresh());
        }
    }

    private double since(double epochSecond) {
        return Math.max(0, clock.instant().getEpochSecond() - epochSecond);
    }

    /** Others report a database that cannot be reached, so a failure here needs no line in the log. */
    private void refresh() {
        contexts.fresh(() -> database.statements(sql -> sql.rowsNative(TIMES)))
                .subscribe()
                .with(rows -> rows.forEach(this::note), failure -> {});
    }

    private void note(Object[] times) {
        takenAt = times[0] instanceof Number taken ? taken.doubleValue() : Double.NaN;
        dueAt = ((Number) times[1]).doubleValue();
    }
}
