package dev.hasp.service.database;

import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.impl.ContextInternal;
import io.vertx.pgclient.PgConnection;
import jakarta.enterprise.inject.spi.CDI;
import java.util.Map;

/** A connection beside the pool, for state that must not pass to another user. A failover closes it as it does the pool's. */
public final class OwnConnection {
    private OwnConnection() {}

    /** @param name how it shows in {@code pg_stat_activity} */
    public static Future<PgConnection> open(Vertx vertx, String name) {
        return CDI.current()
                .select(PoolCreator.class)
                .get()
                .connections()
                .open(((ContextInternal) vertx.getOrCreateContext()).unwrap(), Map.of("application_name", name))
                .map(PgConnection::cast);
    }
}
