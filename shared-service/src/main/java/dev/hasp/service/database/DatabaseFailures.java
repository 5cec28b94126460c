package dev.hasp.service.database;

import dev.hasp.api.error.Causes;
import io.vertx.core.VertxException;
import io.vertx.core.impl.NoStackTraceThrowable;
import io.vertx.pgclient.PgException;
import io.vertx.sqlclient.ClosedConnectionException;
import java.io.IOException;
import java.sql.SQLException;
import java.util.Set;
import java.util.stream.Stream;

/** Tells apart the failures of a statement that a caller can act on. */
public final class DatabaseFailures {
    /** SQLSTATE classes: connection, rollback by the server, resources, operator's intervention, system error. */
    private static final Set<String> OUTAGES = Set.of("08", "40", "53", "57", "58");

    private DatabaseFailures() {}

    public static boolean isDuplicate(Throwable failure) {
        return sqlStates(failure).anyMatch("23505"::equals);
    }

    public static boolean isDiskFull(Throwable failure) {
        return sqlStates(failure).anyMatch("53100"::equals);
    }

    /** Whether trying again later may succeed. */
    public static boolean isOutage(Throwable failure) {
        return sqlStates(failure).anyMatch(state -> OUTAGES.contains(state.substring(0, 2)))
                || Causes.of(failure)
                        .anyMatch(cause -> cause instanceof IOException
                                || cause instanceof ClosedConnectionException
                                // How the Vert.x pool reports a timeout or a connection that is no longer active.
                                || cause instanceof NoStackTraceThrowable
                                || (cause instanceof VertxException
                                        && String.valueOf(cause.getMessage()).startsWith("Timeout")));
    }

    private static Stream<String> sqlStates(Throwable failure) {
        return Causes.of(failure).flatMap(cause -> {
            if (cause instanceof PgException postgres) {
                return Stream.ofNullable(postgres.getSqlState());
            }
            return cause instanceof SQLException jdbc ? Stream.ofNullable(jdbc.getSQLState()) : Stream.empty();
        });
    }
}
