package dev.hasp.service.database;

import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.hibernate.LockMode;
import org.hibernate.reactive.mutiny.Mutiny;
import org.hibernate.reactive.mutiny.Mutiny.StatelessSession;

/**
 * The statements of one unit of work. Parameters are positional: {@code ?1}, {@code ?2}. In native SQL, {@code {schema}}
 * stands for the service's schema.
 */
public final class Sql {
    private final StatelessSession session;
    private final String schema;
    private final Consumer<Runnable> afterCommit;

    Sql(StatelessSession session, String schema, Consumer<Runnable> afterCommit) {
        this.session = session;
        this.schema = schema;
        this.afterCommit = afterCommit;
    }

    public Uni<Void> insert(Object row) {
        return session.insert(row);
    }

    /** Writes every column. The row must have been read with {@link #lock} in this transaction. */
    public Uni<Void> update(Object row) {
        return session.update(row);
    }

    public <T> Uni<Optional<T>> find(Class<T> type, Object id) {
        return session.get(type, id).map(Optional::ofNullable);
    }

    /** Reads a row and keeps others from changing it until the transaction ends. */
    public <T> Uni<Optional<T>> lock(Class<T> type, Object id) {
        return session.get(type, id, LockMode.PESSIMISTIC_WRITE).map(Optional::ofNullable);
    }

    public <T> Uni<List<T>> list(Class<T> type, String hql, Object... parameters) {
        return bind(session.createSelectionQuery(hql, type), parameters).getResultList();
    }

    public <T> Uni<Optional<T>> first(Class<T> type, String hql, Object... parameters) {
        return list(type, hql, parameters).map(rows -> rows.stream().findFirst());
    }

    /** Returns how many rows it changed. */
    public Uni<Integer> execute(String hql, Object... parameters) {
        Mutiny.MutationQuery query = session.createMutationQuery(hql);
        for (int i = 0; i < parameters.length; i++) {
            query.setParameter(i + 1, parameters[i]);
        }
        return query.executeUpdate();
    }

    /** Returns how many rows it changed. */
    public Uni<Integer> executeNative(String sql, Object... parameters) {
        Mutiny.Query<?> query = session.createNativeQuery(sql.replace("{schema}", schema));
        return bind(query, parameters).executeUpdate();
    }

    /** Returns each row as an array of its two or more columns. */
    public Uni<List<Object[]>> rowsNative(String sql, Object... parameters) {
        return bind(session.<Object[]>createNativeQuery(sql.replace("{schema}", schema)), parameters)
                .getResultList();
    }

    /** Waits for any other transaction that holds this name, and holds it until this one ends. For where there is no row to lock. */
    public Uni<Void> lockName(String name) {
        return rowsNative("select cast(pg_advisory_xact_lock(hashtextextended(?1, 0)) as text) as held, 1 as one", name)
                .replaceWithVoid();
    }

    /** Runs the action once the work is committed. A crash may lose it, so it can only be a shortcut. */
    public void afterCommit(Runnable action) {
        afterCommit.accept(action);
    }

    private static <Q extends Mutiny.AbstractQuery> Q bind(Q query, Object[] parameters) {
        for (int i = 0; i < parameters.length; i++) {
            query.setParameter(i + 1, parameters[i]);
        }
        return query;
    }
}
