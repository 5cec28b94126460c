package dev.hasp.service.database;

import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.pgclient.PgConnectOptions;
import io.vertx.pgclient.PgConnection;
import io.vertx.pgclient.spi.PgDriver;
import io.vertx.sqlclient.SqlConnection;
import io.vertx.sqlclient.spi.ConnectionFactory;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Connects to wherever the database's address leads at this moment, and asks the server there what it is. */
final class ServerProbe {
    private static final int PATIENCE_SECONDS = 10;

    /** The first login also loads the driver and TLS, on a machine that is busy with the start. */
    private static final int FIRST_PATIENCE_SECONDS = 25;

    /** A server is told from another by the moment of its start. Copies of one database share all other names. */
    private static final String QUESTION = """
            select extract(epoch from pg_postmaster_start_time())::text,
                current_setting('transaction_read_only') = 'off',
                exists (select from pg_stat_activity
                    where usename = current_user and datname = current_database()
                    and application_name = current_setting('application_name')
                    and state = 'active' and wait_event_type is distinct from 'Client'
                    and query_start < now() - interval '5 seconds')
            """;

    /**
     * A server that has not heard a connection end keeps its transaction's locks for hours. Those that wait for such a
     * lock must give up before its holder does, or each would inherit it in turn. A pooler shows by naming another
     * process than the server does. Nothing is set through one, since it may hand the session to a backup next.
     */
    private static final String LIMITS = """
            select set_config('idle_in_transaction_session_timeout', '20s', false),
                set_config('lock_timeout', '15s', false)
            where pg_backend_pid() =\s""";

    /** @param busy whether it has been at work on one of Hasp's statements for some seconds */
    record Server(SqlConnection connection, String id, boolean writable, boolean busy) {}

    private final ConnectionFactory factory;
    private final PgConnectOptions options;
    private volatile int patience = FIRST_PATIENCE_SECONDS;

    ServerProbe(Vertx vertx, PgConnectOptions options) {
        this.options = options;
        this.factory = PgDriver.INSTANCE.createConnectionFactory(vertx, options);
    }

    /** Fails with a {@code TimeoutException} if the address is silent. The connection closes by itself unless it is watched. */
    Future<Server> connect(Context context, Map<String, String> properties) {
        int seconds = patience;
        PgConnectOptions bounded =
                new PgConnectOptions(options).setConnectTimeout((int) TimeUnit.SECONDS.toMillis(seconds + 2));

        properties.forEach(bounded::addProperty);
        bounded.setReadIdleTimeout(seconds + 2);
        return factory.connect(context, bounded)
                .compose(ServerProbe::ask)
                .timeout(seconds, TimeUnit.SECONDS)
                .onSuccess(found -> patience = PATIENCE_SECONDS);
    }

    private static Future<Server> ask(SqlConnection connection) {
        return connection
                .query(QUESTION + ";" + LIMITS + PgConnection.cast(connection).processId())
                .execute()
                .map(rows -> rows.iterator().next())
                .map(row -> new Server(connection, row.getString(0), row.getBoolean(1), row.getBoolean(2)));
    }
}
