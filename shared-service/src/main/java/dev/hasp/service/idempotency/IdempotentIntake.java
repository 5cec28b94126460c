package dev.hasp.service.idempotency;

import dev.hasp.api.intake.IntakeResult;
import dev.hasp.service.context.Steps;
import dev.hasp.service.database.Database;
import dev.hasp.service.database.Sql;
import io.smallrye.mutiny.Uni;
import java.util.UUID;
import java.util.function.Supplier;

/**
 * Takes in what another server had, once for each id. The table is never swept, or a repeated migration would bring back
 * what was deleted since. Only an operator's migration adds to it, so it is bounded by what the other servers held.
 */
public final class IdempotentIntake {
    private IdempotentIntake() {}

    /** Records the id in the work's own transaction. */
    public static Uni<IntakeResult> once(Sql sql, UUID id, Supplier<Uni<?>> work) {
        return record(sql, id)
                .call(first -> Steps.when(first, work))
                .map(first -> first ? IntakeResult.ADDED : IntakeResult.PRESENT);
    }

    /** For work of several steps, whose last must {@link #record} the id. */
    public static Uni<IntakeResult> unlessRecorded(Database database, UUID id, Supplier<Uni<?>> work) {
        return database.statements(sql -> isRecorded(sql, id))
                .call(recorded -> Steps.when(!recorded, work))
                .map(recorded -> recorded ? IntakeResult.PRESENT : IntakeResult.ADDED);
    }

    /** False if it was recorded before. */
    public static Uni<Boolean> record(Sql sql, UUID id) {
        return sql.execute("insert into {schema}.arrivals (id) values ($1) on conflict do nothing", id)
                .map(inserted -> inserted == 1);
    }

    public static Uni<Boolean> isRecorded(Sql sql, UUID id) {
        return sql.exists("select from {schema}.arrivals where id = $1", id);
    }
}
