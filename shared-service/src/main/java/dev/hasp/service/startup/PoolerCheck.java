package dev.hasp.service.startup;

import dev.hasp.service.jdbc.Jdbc;
import dev.hasp.service.settings.DatabaseUrl;
import java.sql.SQLException;
import javax.sql.DataSource;

/**
 * Finds a pooler that shares PostgreSQL's sessions among its clients. Hasp keeps prepared statements, locks and a
 * {@code LISTEN} in its sessions, so behind one it would start, and then fail at random.
 */
public final class PoolerCheck {
    public static final String SESSION_MODE =
            "A pooler must be in session mode: set PgBouncer's pool_mode = session, or connect to PostgreSQL directly.";

    private PoolerCheck() {}

    /** @throws StartupException if the database cannot be reached, or its sessions are shared */
    public static void check(DatabaseUrl url) {
        DataSource database = DatabaseSetup.dataSource(url);
        try (Jdbc connection = new Jdbc(database.getConnection())) {
            if (shareSessions(connection, database)) {
                throw new StartupException(
                        "HASP_DATABASE_URL leads to a pooler that shares sessions among its clients. " + SESSION_MODE);
            }
        } catch (SQLException e) {
            throw DatabaseSetup.unusable(url, e);
        }
    }

    /** Such a pooler hands out either the session that was used last, or each in turn. This sees both. */
    public static boolean shareSessions(Jdbc connection, DataSource database) throws SQLException {
        long session = session(connection);
        if (session == connection.postgres().getBackendPID()) {
            // A pooler announces a number of its own, so this is PostgreSQL itself.
            return false;
        }
        try (Jdbc other = new Jdbc(database.getConnection())) {
            return session(connection) != session || session(other) == session;
        }
    }

    private static long session(Jdbc connection) throws SQLException {
        return connection.number("select pg_backend_pid()");
    }
}
