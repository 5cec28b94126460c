package dev.hasp.service.database;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.service.startup.ServiceDefinition;
import io.smallrye.common.vertx.ContextLocals;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.hibernate.reactive.mutiny.Mutiny;

/** One service's schema. Each service declares one subclass as a bean. */
public abstract class Database {
    private static final String IN_USE = Database.class.getName();

    /** For a database that has gone silent. The work may still commit, as it may whenever an answer is lost. */
    private static final Duration DEADLINE = Duration.ofSeconds(30);

    private final Mutiny.SessionFactory sessions;
    private final String schema;

    protected Database(Mutiny.SessionFactory sessions, ServiceDefinition service) {
        this.sessions = sessions;
        this.schema = service.schema();
    }

    public String schema() {
        return schema;
    }

    /** Whether the current Vert.x context is inside {@link #transaction} or {@link #statements}. */
    public static boolean isInUse() {
        return ContextLocals.get(IN_USE, false);
    }

    /** Commits if the work succeeds and rolls back if it fails. A refusal that must leave a trace is returned, not thrown. */
    public <T> Uni<T> transaction(Function<Sql, Uni<T>> work) {
        List<Runnable> afterCommit = new ArrayList<>();
        return exclusively(() -> sessions.withStatelessTransaction(
                        session -> work.apply(new Sql(session, schema, afterCommit::add))))
                .invoke(() -> afterCommit.forEach(Runnable::run));
    }

    /** For work in which each statement stands alone. It saves the two round trips of a transaction. */
    public <T> Uni<T> statements(Function<Sql, Uni<T>> work) {
        return exclusively(
                () -> sessions.withStatelessSession(session -> work.apply(new Sql(session, schema, Runnable::run))));
    }

    /** Reads several tables as they were at one moment. */
    public <T> Uni<T> snapshot(Function<Sql, Uni<T>> work) {
        return transaction(sql -> sql.executeNative("set transaction isolation level repeatable read, read only")
                .chain(() -> work.apply(sql)));
    }

    /**
     * Hibernate Reactive keeps its session in the Vert.x context, so a second use there would silently join the first
     * one's transaction. The work also runs to its end if the caller hangs up, which keeps the connection in step.
     */
    private static <T> Uni<T> exclusively(Supplier<Uni<T>> work) {
        return Uni.createFrom().emitter(result -> {
            if (isInUse()) {
                throw new IllegalStateException("the database is already in use on this context");
            }
            ContextLocals.put(IN_USE, true);
            Context context = Vertx.currentContext();
            long deadline = context.owner()
                    .setTimer(
                            DEADLINE.toMillis(),
                            late -> result.fail(ErrorCode.UNAVAILABLE.because(
                                    "the database does not answer just now; try again", Duration.ofSeconds(2))));
            Uni.createFrom()
                    .deferred(work::get)
                    .onTermination()
                    .invoke(() -> {
                        context.removeLocal(IN_USE);
                        context.owner().cancelTimer(deadline);
                    })
                    .subscribe()
                    .with(result::complete, result::fail);
        });
    }
}
