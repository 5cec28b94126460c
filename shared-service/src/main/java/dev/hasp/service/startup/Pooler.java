package dev.hasp.service.startup;

import dev.hasp.service.jdbc.Jdbc;
import dev.hasp.service.notice.NoticeRoutes;
import dev.hasp.service.settings.DatabaseUrl;
import dev.hasp.service.settings.Settings;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import javax.sql.DataSource;
import org.postgresql.PGStatement;

/** What stands between Hasp and PostgreSQL, found by asking. */
public enum Pooler {
    NONE,
    /** Each connection has a session to itself. */
    SESSION,
    /** Sessions pass from client to client between transactions, and the pooler keeps their prepared statements. */
    TRANSACTION,
    /** Sessions are shared, and prepared statements get lost. Hasp would start, and then fail at random. */
    UNUSABLE;

    public static final String FAULT = "a pooler that shares sessions and does not keep prepared statements";
    public static final String ADVICE =
            "A pooler must be in session mode, or in transaction mode keep prepared statements:"
                    + " set PgBouncer's pool_mode = session, or use PgBouncer 1.21 or later with max_prepared_statements = 500.";

    /** SQLSTATEs: the prepared statement exists already, or does not exist. */
    private static final Set<String> LOST_STATEMENT = Set.of("42P05", "26000");

    /** PgBouncer's default is 20 sessions for a role. Two replicas and a third that replaces one must fit. */
    private static final int CONNECTIONS_IN_SESSION_MODE = 5;

    /** Other replicas' requests can keep two clients from meeting in one session for a while. */
    private static final int ROUNDS = 25;

    /** @throws StartupException if the database cannot be reached, or the pooler cannot be used */
    public static Pooler check(DatabaseUrl url) {
        try {
            Pooler found = before(DatabaseSetup.dataSource(url));
            if (found == UNUSABLE) {
                throw new StartupException("HASP_DATABASE_URL leads to " + FAULT + ". " + ADVICE);
            }
            return found;
        } catch (SQLException e) {
            throw DatabaseSetup.unusable(url, e);
        }
    }

    public static Pooler before(DataSource database) throws SQLException {
        try (Jdbc jdbc = new Jdbc(database.getConnection())) {
            long session = session(jdbc);
            // A pooler announces a number of its own.
            if (session == jdbc.postgres().getBackendPID()) {
                return NONE;
            }
            if (keeps(session, jdbc, database)) {
                return SESSION;
            }
            return keepsStatements(jdbc) ? TRANSACTION : UNUSABLE;
        }
    }

    /** What the application is told of it. */
    public Map<String, String> configuration(Settings settings) {
        Map<String, String> config = new HashMap<>();
        String size = "quarkus.datasource.reactive.max-size";
        if (this == SESSION) {
            config.put(size, Integer.toString(CONNECTIONS_IN_SESSION_MODE));
        }
        settings.databaseConnections().ifPresent(given -> config.put(size, given.toString()));
        // Live notices then do without LISTEN.
        config.put(NoticeRoutes.SHARED_SESSIONS, Boolean.toString(this == TRANSACTION));
        return config;
    }

    static boolean lostAStatement(SQLException failure) {
        return LOST_STATEMENT.contains(Objects.toString(failure.getSQLState(), ""));
    }

    /** A pooler that shares sessions hands out either the one that was used last, or each in turn. This sees both. */
    private static boolean keeps(long session, Jdbc jdbc, DataSource database) throws SQLException {
        try (Jdbc other = new Jdbc(database.getConnection())) {
            for (int round = 0; round < ROUNDS; round++) {
                if (session(jdbc) != session || session(other) == session) {
                    return false;
                }
            }
            return true;
        }
    }

    /**
     * Clients give their statements the same names, so a pooler that keeps them must rename them. The transaction is left
     * open, which makes PgBouncer discard the session and the statement with it.
     */
    private static boolean keepsStatements(Jdbc jdbc) throws SQLException {
        jdbc.connection().setAutoCommit(false);
        try (PreparedStatement ownName = jdbc.connection()
                .prepareStatement("select name from pg_prepared_statements where statement = current_query()")) {
            ownName.unwrap(PGStatement.class).setPrepareThreshold(1);
            try (ResultSet name = ownName.executeQuery()) {
                return name.next() && !name.getString(1).startsWith("S_");
            }
        } catch (SQLException e) {
            // The second is how PgBouncer in statement mode refuses a transaction.
            if (lostAStatement(e) || String.valueOf(e.getMessage()).contains("statement pooling")) {
                return false;
            }
            throw e;
        }
    }

    /** Not prepared, however often it is asked. */
    private static long session(Jdbc jdbc) throws SQLException {
        try (Statement statement = jdbc.connection().createStatement();
                ResultSet row = statement.executeQuery("select pg_backend_pid()")) {
            row.next();
            return row.getLong(1);
        }
    }
}
