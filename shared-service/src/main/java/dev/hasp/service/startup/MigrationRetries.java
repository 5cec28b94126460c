package dev.hasp.service.startup;

import dev.hasp.api.error.Causes;
import dev.hasp.service.jdbc.Jdbc;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import javax.sql.DataSource;
import org.flywaydb.core.api.FlywayException;

/**
 * Tries a migration again that did not get its locks, and says who has them.
 *
 * @param pause between two tries, in which requests run freely
 * @param notices hears why start-up takes long
 */
public record MigrationRetries(Duration patience, Duration pause, Consumer<String> notices) {
    /** It gives up within the five minutes that the deployment allows a start. No log is open this early. */
    static final MigrationRetries USUAL = new MigrationRetries(
            Duration.ofMinutes(4), Duration.ofSeconds(2), notice -> System.err.println("hasp: " + notice));

    /** SQLSTATEs: the lock's time-out, and a deadlock. */
    private static final List<String> LOCKED_OUT = List.of("55P03", "40P01");

    /** Another role's transaction shows no start. */
    private static final String HOLDERS = """
            select format('process %s (%s)', pid, coalesce(nullif(application_name, ''), backend_type, 'no name'))
            from pg_stat_activity
            where datname = current_database() and coalesce(xact_start < now() - interval '200 ms', true) and pid in (
                select pid from pg_locks l join pg_class c on c.oid = l.relation
                where granted and c.relnamespace = to_regnamespace(?) and c.relname not like 'flyway%')
            order by xact_start nulls first limit 3
            """;

    void run(DataSource database, String schema, Runnable migrate, Runnable afterFailedTry) throws SQLException {
        long end = System.nanoTime() + patience.toNanos();
        String told = "";
        while (!gotItsLocks(migrate)) {
            afterFailedTry.run();
            String holders = holders(database, schema);
            if (System.nanoTime() - end >= 0) {
                throw new StartupException(
                        "The schema %s could not be migrated: for %d s its tables were in use by %s. Running replicas are not affected. Start again once that has ended."
                                .formatted(schema, patience.toSeconds(), holders));
            }
            if (!holders.equals(told)) {
                notices.accept("The migration of the schema %s waits for tables in use by %s, for up to %d s."
                        .formatted(schema, holders, patience.toSeconds()));
                told = holders;
            }
            LockSupport.parkNanos(pause.toNanos());
        }
    }

    private static boolean gotItsLocks(Runnable migrate) {
        try {
            migrate.run();
            return true;
        } catch (FlywayException e) {
            if (Causes.of(e)
                    .anyMatch(cause -> cause instanceof SQLException sql
                            && LOCKED_OUT.contains(String.valueOf(sql.getSQLState())))) {
                return false;
            }
            throw e;
        }
    }

    private static String holders(DataSource database, String schema) throws SQLException {
        try (Jdbc jdbc = new Jdbc(database.getConnection())) {
            List<String> holders = jdbc.texts(HOLDERS, schema);
            return holders.isEmpty() ? "other transactions" : "PostgreSQL's " + String.join(", ", holders);
        }
    }
}
