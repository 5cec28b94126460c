package dev.hasp.service.database;

import dev.hasp.service.database.ServerProbe.Server;
import io.vertx.core.AsyncResult;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.impl.ContextInternal;
import io.vertx.core.impl.VertxInternal;
import io.vertx.pgclient.PgConnectOptions;
import io.vertx.sqlclient.SqlConnection;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeoutException;
import java.util.function.Predicate;
import org.jboss.logging.Logger;

/**
 * Opens all of a process's connections, and keeps them on the primary through a failover. A standby is refused even for
 * reads: it may lack a session or a vault, and clients erase data when they hear that. Only a new connection shows where
 * the address leads, so one is made every few seconds, and whenever an answer is overdue.
 */
final class PrimaryConnections {
    private static final Logger LOG = Logger.getLogger(PrimaryConnections.class);
    private static final String SILENT = "the database does not answer";
    private static final int PROBE_SECONDS = 10;
    private static final int OVERDUE_SECONDS = 10;

    private final ServerProbe probe;
    private final Set<WatchedConnection> connections = ConcurrentHashMap.newKeySet();

    /** While this holds, requests are refused at once, and do not pile up behind logins that hang. */
    private volatile boolean silent;

    /** The one thread that uses the fields below. */
    private final ContextInternal watcher;

    private int secondsSinceProbe;
    private boolean probing;
    private boolean suspected;

    PrimaryConnections(Vertx vertx, PgConnectOptions options) {
        probe = new ServerProbe(vertx, options);
        watcher = ((VertxInternal) vertx).createEventLoopContext();
        awaitNextSecond();
    }

    Future<SqlConnection> openForPool(Context context) {
        return open(context, Map.of());
    }

    /** Whatever keeps it from a primary is an outage, also a login that a half-restored server refuses. */
    Future<SqlConnection> open(Context context, Map<String, String> properties) {
        if (silent) {
            return Future.failedFuture(new IOException(SILENT));
        }
        return probe.connect(context, properties)
                .recover(failure -> Future.failedFuture(
                        new IOException(failure instanceof TimeoutException ? SILENT : failure.getMessage(), failure)))
                .compose(server -> {
                    follow(server);
                    if (!server.writable()) {
                        server.connection().close();
                        return Future.failedFuture(
                                new IOException("the database's address leads to a standby or a read-only server"));
                    }
                    connections.add(new WatchedConnection(server.connection(), server.id()));
                    return Future.succeededFuture(server.connection());
                });
    }

    /** Not a periodic timer, which would make up at once for the seconds that the process stood still. */
    private void awaitNextSecond() {
        watcher.setTimer(1_000, due -> {
            awaitNextSecond();
            connections.removeIf(connection -> !connection.isOpen());
            connections.forEach(WatchedConnection::countSecond);
            secondsSinceProbe++;
            if (!probing && (silent || isOverdue() || (secondsSinceProbe >= PROBE_SECONDS && !connections.isEmpty()))) {
                probing = true;
                secondsSinceProbe = 0;
                probe.connect(watcher, Map.of()).onComplete(this::judge);
            }
        });
    }

    /** A statement that the server is working on is left alone. So is, the first time, one whose answer may be on its way. */
    private void judge(AsyncResult<Server> found) {
        probing = false;
        if (found.succeeded()) {
            found.result().connection().close();
            follow(found.result());
        }
        boolean unexplained = isOverdue() && (found.failed() || !found.result().busy());
        if (unexplained && (suspected || found.failed())) {
            // The unused ones went the same way, and each would cost a request to find out.
            cut(connection -> true, "does not answer");
        }
        suspected = unexplained;
        silent = found.cause() instanceof TimeoutException && connections.isEmpty();
    }

    private void follow(Server server) {
        if (server.writable()) {
            cut(connection -> !connection.leadsTo(server.id()), "has another primary");
        } else {
            cut(connection -> connection.leadsTo(server.id()), "has become read-only");
        }
    }

    private boolean isOverdue() {
        return connections.stream().anyMatch(connection -> connection.secondsWaited() >= OVERDUE_SECONDS);
    }

    private void cut(Predicate<WatchedConnection> which, String reason) {
        List<WatchedConnection> lost = connections.stream()
                .filter(which.and(WatchedConnection::isOpen))
                .toList();
        if (!lost.isEmpty()) {
            LOG.warnf("The database %s, so %d connections are closed and will be made anew", reason, lost.size());
            lost.forEach(connections::remove);
            lost.forEach(WatchedConnection::cut);
        }
    }
}
