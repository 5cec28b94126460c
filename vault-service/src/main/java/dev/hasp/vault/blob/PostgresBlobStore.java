package dev.hasp.vault.blob;

import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.core.buffer.Buffer;
import io.vertx.mutiny.sqlclient.Pool;
import io.vertx.mutiny.sqlclient.Tuple;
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
        return pool.preparedQuery("insert into vault.blobs values ($1, $2)")
                .execute(Tuple.of(id).addBuffer(Buffer.buffer(data)))
                .replaceWithVoid();
    }

    @Override
    public Uni<Optional<byte[]>> get(UUID id) {
        return pool.preparedQuery("select data from vault.blobs where id = $1")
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
    public Uni<Void> delete(UUID id) {
        return pool.preparedQuery("delete from vault.blobs where id = $1")
                .execute(Tuple.of(id))
                .replaceWithVoid();
    }
}
