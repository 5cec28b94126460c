package dev.hasp.vault.blob;

import dev.hasp.service.database.Sql;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.core.buffer.Buffer;
import io.vertx.mutiny.sqlclient.Pool;
import io.vertx.mutiny.sqlclient.Tuple;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/** Blobs in the table {@code blobs}. */
public final class PostgresBlobStore implements BlobStore {
    private final Pool pool;

    public PostgresBlobStore(Pool pool) {
        this.pool = pool;
    }

    @Override
    public Uni<Void> put(UUID id, byte[] data) {
        return pool.preparedQuery(PostgresLayout.INSERT)
                .execute(Tuple.of(id).addBuffer(Buffer.buffer(data)))
                .replaceWithVoid();
    }

    /** The blob is durable when that transaction is. */
    public Uni<Void> put(Sql sql, UUID id, byte[] data) {
        return sql.run(PostgresLayout.INSERT, id, Buffer.buffer(data).getDelegate());
    }

    @Override
    public Uni<Optional<byte[]>> get(UUID id) {
        return pool.preparedQuery(PostgresLayout.SELECT)
                .execute(Tuple.of(id))
                .map(rows -> rows.size() == 0
                        ? Optional.empty()
                        : Optional.of(rows.iterator().next().getBuffer(0).getBytes()));
    }

    @Override
    public boolean isBackedUpWithTheRecords() {
        return true;
    }

    @Override
    public Uni<Void> deleteAll(List<UUID> ids) {
        return pool.preparedQuery(PostgresLayout.DELETE)
                .execute(Tuple.tuple().addArrayOfUUID(ids.toArray(UUID[]::new)))
                .replaceWithVoid();
    }
}
