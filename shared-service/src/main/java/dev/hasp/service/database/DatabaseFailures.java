package dev.hasp.service.database;

import dev.hasp.api.error.Causes;
import io.vertx.core.VertxException;
import io.vertx.core.impl.NoStackTraceThrowable;
import io.vertx.pgclient.PgException;
import io.vertx.sqlclient.ClosedConnectionException;
import java.io.IOException;
import java.sql.SQLException;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Tells apart the failures of a statement that a caller can act on. */
public final class DatabaseFailures {
    /**
     * The SQLSTATE classes connection, rollback by the server, resources, operator's intervention and system error. Then
     * a server that is read-only, a transaction that idled too long, and a lock that was not had in time.
     */
    private static final Pattern OUTAGES = Pattern.compile("(08|40|53|57|58)...|25006|25P03|55P03");

    /** The driver has no types for these. */
    private static final Pattern LOST_CONNECTION =
            Pattern.compile("^(Timeout|Connection was closed|Pending requests failed)");

    private DatabaseFailures() {}

    public static boolean isDuplicate(Throwable failure) {
        return sqlStates(failure).anyMatch("23505"::equals);
    }

    public static boolean isDiskFull(Throwable failure) {
        return sqlStates(failure).anyMatch("53100"::equals);
    }

    /** Whether trying again later may succeed. */
    public static boolean isOutage(Throwable failure) {
        return sqlStates(failure).anyMatch(OUTAGES.asMatchPredicate())
                || Causes.of(failure)
                        .anyMatch(cause -> cause instanceof IOException
                                || cause instanceof ClosedConnectionException
                                // How the Vert.x pool reports a timeout or a connection that is no longer active.
                                || cause instanceof NoStackTraceThrowable
                                || (cause instanceof VertxException
                                        && LOST_CONNECTION
                                                .matcher(String.valueOf(cause.getMessage()))
                                                .find()));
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
