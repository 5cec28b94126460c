package dev.hasp.service.database;

import static java.util.Objects.requireNonNull;

import io.quarkus.reactive.pg.client.PgPoolCreator;
import io.vertx.pgclient.PgBuilder;
import io.vertx.pgclient.PgConnectOptions;
import io.vertx.sqlclient.Pool;
import jakarta.inject.Singleton;
import org.jspecify.annotations.Nullable;

/** Makes the pool that Quarkus would, with connections that PgBouncer accepts and that follow a failover. */
@Singleton
class PoolCreator implements PgPoolCreator {
    private volatile @Nullable PrimaryConnections connections;

    @Override
    @SuppressWarnings("deprecation") // Its successor takes only options, and cannot refuse a connection.
    public Pool create(Input input) {
        PgConnectOptions options = input.pgConnectOptionsList().get(0);
        // PgBouncer refuses this default of the driver's, which changes nothing since PostgreSQL 12.
        options.getProperties().remove("extra_float_digits");
        // An uncached statement is parsed and bound in two steps, between which a pooler may change the session.
        options.setPreparedStatementCacheSqlFilter(statement -> true);
        PrimaryConnections primary = new PrimaryConnections(input.vertx(), options);
        connections = primary;
        return PgBuilder.pool()
                .using(input.vertx())
                .with(input.poolOptions())
                .connectingTo(options)
                .build()
                .connectionProvider(primary::openForPool);
    }

    /** Quarkus makes the pool as it starts. */
    PrimaryConnections connections() {
        return requireNonNull(connections, "this process has no database");
    }
}
