package dev.hasp.service.database;

import io.smallrye.mutiny.Uni;
import io.vertx.core.Future;
import io.vertx.sqlclient.Pool;
import io.vertx.sqlclient.RowSet;
import io.vertx.sqlclient.SqlClient;
import io.vertx.sqlclient.Tuple;
import jakarta.inject.Provider;
import java.lang.reflect.Array;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hibernate.reactive.mutiny.Mutiny;
import org.jspecify.annotations.Nullable;

/**
 * The statements of one unit of work. Parameters are {@code $1}, {@code $2} and so on, a collection is an array for
 * {@code = any($1)}, and {@code {schema}} stands for the service's schema.
 *
 * <p>Statements stay prepared, so each names its columns: a {@code select *} would fail once the next release adds one.
 */
public final class Sql {
    private final SqlClient client;
    private final Provider<Mutiny.SessionFactory> mapper;
    private final String schema;
    private final Consumer<Runnable> afterCommit;

    Sql(SqlClient client, Provider<Mutiny.SessionFactory> mapper, String schema, Consumer<Runnable> afterCommit) {
        this.client = client;
        this.mapper = mapper;
        this.schema = schema;
        this.afterCommit = afterCommit;
    }

    /** The mapped records, as part of this unit of work. */
    public Entities entities() {
        return new Entities(this, mapper.get());
    }

    /** Returns how many rows it changed. */
    public Uni<Integer> execute(String statement, @Nullable Object... parameters) {
        return send(statement, parameters).map(RowSet::rowCount);
    }

    /** For a change whose count does not matter. */
    public Uni<Void> run(String statement, @Nullable Object... parameters) {
        return send(statement, parameters).replaceWithVoid();
    }

    /** Adds a row to one of the service's tables. The values are in the order of the columns, which have commas between them. */
    public Uni<Void> insert(String table, String columns, @Nullable Object... values) {
        String places =
                IntStream.rangeClosed(1, values.length).mapToObj(n -> "$" + n).collect(Collectors.joining(", "));
        return run("insert into {schema}." + table + " (" + columns + ") values (" + places + ")", values);
    }

    public <T> Uni<List<T>> list(Function<Row, T> reader, String statement, @Nullable Object... parameters) {
        return send(statement, parameters).map(rows -> {
            List<T> read = new ArrayList<>(rows.size());
            rows.forEach(row -> read.add(reader.apply(new Row(row))));
            return read;
        });
    }

    public <T> Uni<Optional<T>> first(Function<Row, T> reader, String statement, @Nullable Object... parameters) {
        return send(statement, parameters)
                .map(rows -> rows.size() == 0
                        ? Optional.empty()
                        : Optional.of(reader.apply(new Row(rows.iterator().next()))));
    }

    /** For a statement that always gives a row. */
    public <T> Uni<T> one(Function<Row, T> reader, String statement, @Nullable Object... parameters) {
        return first(reader, statement, parameters).map(Optional::orElseThrow);
    }

    public Uni<Boolean> exists(String statement, @Nullable Object... parameters) {
        return send(statement, parameters).map(rows -> rows.size() > 0);
    }

    /** Waits for any other transaction that holds this name, and holds it until this one ends. For where there is no row to lock. */
    public Uni<Void> lockName(String name) {
        return run("select pg_advisory_xact_lock(hashtextextended($1, 0))", name);
    }

    /**
     * Runs the action once the work may be committed: also after a commit that fails, since only its answer may have been
     * lost. A crash may lose the action, so it can only be a shortcut.
     */
    public void afterCommit(Runnable action) {
        afterCommit.accept(action);
    }

    Uni<RowSet<io.vertx.sqlclient.Row>> send(String statement, @Nullable Object[] parameters) {
        Tuple values = Tuple.tuple();
        for (Object parameter : parameters) {
            values.addValue(forDriver(parameter));
        }
        String text = statement.replace("{schema}", schema);
        return Uni.createFrom().emitter(result -> query(text, values).onComplete(result::complete, result::fail));
    }

    /** The pool's own way to run a statement leaves a timer behind if it cannot connect, which logs an error when it fires. */
    private Future<RowSet<io.vertx.sqlclient.Row>> query(String text, Tuple values) {
        return client instanceof Pool pool
                ? pool.withConnection(connection -> connection
                        // The statement fails with the same cause. Without a handler the driver prints it as well.
                        .exceptionHandler(failure -> {})
                        .preparedQuery(text)
                        .execute(values))
                : client.preparedQuery(text).execute(values);
    }

    private static @Nullable Object forDriver(@Nullable Object value) {
        if (value instanceof Instant time) {
            return time.atOffset(ZoneOffset.UTC);
        } else if (value instanceof Enum<?> constant) {
            return constant.name();
        }
        return value instanceof Collection<?> elements ? arrayOf(elements) : value;
    }

    /** The driver takes only an array of the right class. An empty collection shows none, and is taken to be of ids. */
    private static Object arrayOf(Collection<?> elements) {
        Class<?> type =
                elements.isEmpty() ? UUID.class : elements.iterator().next().getClass();
        return elements.toArray((Object[]) Array.newInstance(type, 0));
    }
}
