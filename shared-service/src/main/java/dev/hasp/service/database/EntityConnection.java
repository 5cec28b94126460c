package dev.hasp.service.database;

import io.vertx.sqlclient.RowSet;
import io.vertx.sqlclient.spi.DatabaseMetadata;
import java.sql.ResultSet;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.hibernate.reactive.adaptor.impl.JdbcNull;
import org.hibernate.reactive.adaptor.impl.ResultSetAdaptor;
import org.hibernate.reactive.pool.ReactiveConnection;
import org.jspecify.annotations.Nullable;

/**
 * Sends the one statement of a Hibernate session through a {@link Sql}, which is how the two share a transaction. It
 * refuses what {@link Entities} has no use for: transactions of Hibernate's own, batches, generated ids and schemas.
 */
final class EntityConnection implements ReactiveConnection {
    private final Sql sql;
    private final @Nullable Object[] whereParameters;
    private @Nullable Throwable failure;

    /** @param whereParameters those of a condition in SQL, which Hibernate passes on as text */
    EntityConnection(Sql sql, @Nullable Object[] whereParameters) {
        this.sql = sql;
        this.whereParameters = whereParameters;
    }

    /** What the driver said, before Hibernate wrapped it. */
    Optional<Throwable> failure() {
        return Optional.ofNullable(failure);
    }

    @Override
    public CompletionStage<ResultSet> selectJdbc(String statement, Object[] values) {
        return send(statement, values.length == 0 ? whereParameters : values).thenApply(ResultSetAdaptor::new);
    }

    @Override
    public CompletionStage<Integer> update(String statement, Object[] values) {
        return send(statement, values).thenApply(RowSet::rowCount);
    }

    @Override
    public CompletionStage<Void> update(String statement, Object[] values, boolean mayBatch, Expectation expected) {
        return update(statement, values).thenAccept(rows -> expected.verifyOutcome(rows, -1, statement));
    }

    @Override
    public CompletionStage<Integer> update(String statement) {
        throw new UnsupportedOperationException();
    }

    @Override
    public CompletionStage<int[]> update(String statement, List<Object[]> batch) {
        throw new UnsupportedOperationException();
    }

    @Override
    public boolean isTransactionInProgress() {
        return Database.isInTransaction();
    }

    @Override
    public ReactiveConnection withBatchSize(int size) {
        return this;
    }

    @Override
    public CompletionStage<Void> executeBatch() {
        return CompletableFuture.completedFuture(null);
    }

    @Override
    public DatabaseMetadata getDatabaseMetadata() {
        throw new UnsupportedOperationException();
    }

    @Override
    public CompletionStage<Void> execute(String statement) {
        throw new UnsupportedOperationException();
    }

    @Override
    public CompletionStage<Void> executeOutsideTransaction(String statement) {
        throw new UnsupportedOperationException();
    }

    @Override
    public CompletionStage<Void> executeUnprepared(String statement) {
        throw new UnsupportedOperationException();
    }

    @Override
    public CompletionStage<Result> select(String statement) {
        throw new UnsupportedOperationException();
    }

    @Override
    public CompletionStage<Result> select(String statement, Object[] values) {
        throw new UnsupportedOperationException();
    }

    @Override
    public <T> CompletionStage<T> selectIdentifier(String statement, Object[] values, Class<T> type) {
        throw new UnsupportedOperationException();
    }

    @Override
    public <T> CompletionStage<T> insertAndSelectIdentifier(
            String statement, Object[] values, Class<T> type, String column) {
        throw new UnsupportedOperationException();
    }

    @Override
    public CompletionStage<ResultSet> insertAndSelectIdentifierAsResultSet(
            String statement, Object[] values, Class<?> type, String column) {
        throw new UnsupportedOperationException();
    }

    @Override
    public CompletionStage<Void> beginTransaction() {
        throw new UnsupportedOperationException();
    }

    @Override
    public CompletionStage<Void> commitTransaction() {
        throw new UnsupportedOperationException();
    }

    @Override
    public CompletionStage<Void> rollbackTransaction() {
        throw new UnsupportedOperationException();
    }

    @Override
    public CompletionStage<Void> close() {
        throw new UnsupportedOperationException();
    }

    private CompletionStage<RowSet<io.vertx.sqlclient.Row>> send(String statement, @Nullable Object[] values) {
        Object[] parameters = Arrays.stream(values)
                .map(value -> value instanceof JdbcNull ? null : value)
                .toArray();
        // Not Mutiny's own conversion, which Quarkus wraps as PlainCallbacks describes.
        CompletableFuture<RowSet<io.vertx.sqlclient.Row>> result = new CompletableFuture<>();
        sql.send(statement, parameters).subscribe().with(result::complete, refused -> {
            failure = refused;
            result.completeExceptionally(refused);
        });
        return result;
    }
}
