package dev.hasp.service.database;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.service.startup.ServiceDefinition;
import io.smallrye.common.vertx.ContextLocals;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.vertx.UniHelper;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import io.vertx.sqlclient.Pool;
import jakarta.inject.Provider;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.hibernate.reactive.mutiny.Mutiny;

/** One service's schema. Each service declares one subclass as a bean. */
public abstract class Database {
    private static final String IN_TRANSACTION = Database.class.getName();

    /** For a database that has gone silent. The work may still commit, as it may whenever an answer is lost. */
    private static final Duration DEADLINE = Duration.ofSeconds(30);

    private final Pool pool;
    private final Provider<Mutiny.SessionFactory> mapper;
    private final String schema;

    protected Database(Pool pool, Provider<Mutiny.SessionFactory> mapper, ServiceDefinition service) {
        this.pool = pool;
        this.mapper = mapper;
        this.schema = service.schema();
    }

    public String schema() {
        return schema;
    }

    /** Whether the current Vert.x context is inside {@link #transaction}. */
    public static boolean isInTransaction() {
        return ContextLocals.get(IN_TRANSACTION, false);
    }

    /** Commits if the work succeeds and rolls back if it fails. A refusal that must leave a trace is returned, not thrown. */
    public <T> Uni<T> transaction(Function<Sql, Uni<T>> work) {
        return toItsEnd(() -> {
            Context context = Vertx.currentContext();
            List<Runnable> asked = new ArrayList<>();
            List<Runnable> afterCommit = new ArrayList<>();
            context.putLocal(IN_TRANSACTION, true);
            return UniHelper.toUni(pool.<T>withTransaction(connection -> UniHelper.toFuture(Uni.createFrom()
                            .deferred(() -> work.apply(new Sql(connection, mapper, schema, asked::add)))
                            .invoke(() -> afterCommit.addAll(asked)))))
                    .onTermination()
                    .invoke(() -> {
                        context.removeLocal(IN_TRANSACTION);
                        afterCommit.forEach(Runnable::run);
                    });
        });
    }

    /** For work in which each statement stands alone. It saves the two round trips of a transaction. */
    public <T> Uni<T> statements(Function<Sql, Uni<T>> work) {
        return toItsEnd(() -> work.apply(new Sql(pool, mapper, schema, Runnable::run)));
    }

    /** Reads several tables as they were at one moment. */
    public <T> Uni<T> snapshot(Function<Sql, Uni<T>> work) {
        return transaction(sql -> sql.run("set transaction isolation level repeatable read, read only")
                .chain(() -> work.apply(sql)));
    }

    /**
     * The work goes on if the caller hangs up, so that it never stops between two steps. It is refused inside a
     * transaction, where waiting for a second connection could leave none for anyone.
     */
    private static <T> Uni<T> toItsEnd(Supplier<Uni<T>> work) {
        return Uni.createFrom().emitter(result -> {
            if (isInTransaction()) {
                throw new IllegalStateException("the database is already in use on this context");
            }
            Vertx vertx = Vertx.currentContext().owner();
            long deadline = vertx.setTimer(
                    DEADLINE.toMillis(),
                    late -> result.fail(ErrorCode.UNAVAILABLE.because(
                            "the database does not answer just now; try again", Duration.ofSeconds(2))));
            Uni.createFrom()
                    .deferred(work::get)
                    .onTermination()
                    .invoke(() -> vertx.cancelTimer(deadline))
                    .subscribe()
                    .with(result::complete, result::fail);
        });
    }
}
