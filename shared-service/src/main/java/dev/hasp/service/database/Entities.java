package dev.hasp.service.database;

import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;
import org.hibernate.LockMode;
import org.hibernate.cache.spi.CacheImplementor;
import org.hibernate.engine.creation.internal.SessionBuilderImpl;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.internal.SessionFactoryImpl;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.reactive.mutiny.Mutiny;
import org.hibernate.reactive.session.ReactiveStatelessSession;
import org.hibernate.reactive.session.impl.ReactiveStatelessSessionImpl;
import org.jspecify.annotations.Nullable;

/**
 * Loads and saves entities in the unit of work of a {@link Sql}, and fails as that does. Each call is one statement in a
 * stateless session of its own, so each load gives a new object and only {@link #update} saves a change.
 */
public final class Entities {
    private final Sql sql;
    private final SessionFactoryImpl factory;

    Entities(Sql sql, Mutiny.SessionFactory mapper) {
        this.sql = sql;
        // Hibernate Reactive has no public way to open a session on a given connection, which takes its own factory.
        this.factory = (SessionFactoryImpl) ((CacheImplementor) mapper.getCache()).getSessionFactory();
    }

    public <E> Uni<Optional<E>> find(Class<E> type, Object id) {
        return inSession(session -> session.reactiveGet(type, id)).map(Optional::ofNullable);
    }

    /** Holds the row {@code for no key update}, which lets others add rows that refer to it. */
    public <E> Uni<Optional<E>> lock(Class<E> type, Object id) {
        return inSession(session -> session.reactiveGet(type, id, LockMode.PESSIMISTIC_WRITE, null))
                .map(Optional::ofNullable);
    }

    /**
     * @param where all that follows the word {@code where}, with parameters as in {@link Sql}. It is SQL and not HQL,
     *     whose parser is slow to load and stays in memory
     */
    public <E> Uni<List<E>> list(Class<E> type, String where, @Nullable Object... parameters) {
        return inSession(
                session -> session.createReactiveNativeQuery(selectFrom(type) + " where " + where, type)
                        .getReactiveResultList(),
                parameters);
    }

    /** @param where as for {@link #list} */
    public <E> Uni<Optional<E>> first(Class<E> type, String where, @Nullable Object... parameters) {
        return list(type, where, parameters).map(found -> found.stream().findFirst());
    }

    public Uni<Void> insert(Object entity) {
        return inSession(session -> session.reactiveInsert(entity));
    }

    /** Writes every column that is {@code updatable}, so the row must have been locked in this transaction. */
    public Uni<Void> update(Object entity) {
        return inSession(session -> session.reactiveUpdate(entity));
    }

    /** Fails if the row is gone. */
    public Uni<Void> delete(Object entity) {
        return inSession(session -> session.reactiveDelete(entity));
    }

    private String selectFrom(Class<?> type) {
        EntityPersister table = factory.getMappingMetamodel().getEntityDescriptor(type);
        StringJoiner columns = new StringJoiner(", ", "select ", " from " + table.getTableName());
        table.getIdentifierMapping().forEachSelectable((n, column) -> columns.add(column.getSelectionExpression()));
        table.forEachSelectable((n, column) -> columns.add(column.getSelectionExpression()));
        return columns.toString();
    }

    /** The session holds nothing of its own, and is not closed: the connection belongs to the unit of work. */
    private <T> Uni<T> inSession(
            Function<ReactiveStatelessSession, CompletionStage<T>> work, @Nullable Object... whereParameters) {
        return Uni.createFrom().deferred(() -> {
            EntityConnection connection = new EntityConnection(sql, whereParameters);
            return Uni.createFrom()
                    .completionStage(() ->
                            work.apply(new ReactiveStatelessSessionImpl(factory, new Options(factory), connection)))
                    .onFailure()
                    .transform(failure -> connection.failure().orElseGet(() -> withoutValues(failure)));
        });
    }

    /** Hibernate's messages quote ids and values, which must not reach a log. The kind and the place remain. */
    private static Throwable withoutValues(Throwable failure) {
        Throwable cause = failure.getCause();
        Throwable bare = new IllegalStateException(
                "Hibernate failed with " + failure.getClass().getName(), cause == null ? null : withoutValues(cause));
        bare.setStackTrace(failure.getStackTrace());
        return bare;
    }

    /** A session's default options. */
    private static final class Options extends SessionBuilderImpl {
        Options(SessionFactoryImpl factory) {
            super(factory);
        }

        @Override
        protected SessionImplementor createSession() {
            throw new UnsupportedOperationException();
        }
    }
}
