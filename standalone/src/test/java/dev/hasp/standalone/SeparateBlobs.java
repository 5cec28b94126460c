package dev.hasp.standalone;

import dev.hasp.vault.blob.BlobStore;
import dev.hasp.vault.blob.PostgresBlobStore;
import io.quarkus.test.Mock;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.Pool;
import jakarta.inject.Singleton;
import java.util.Optional;
import java.util.UUID;

/**
 * The real store, but outside the write's transaction as the cluster's is. So these tests can stop a write between its
 * steps, and the system tests cover the shared transaction.
 */
@Mock
@Singleton
class SeparateBlobs implements BlobStore {
    private final BlobStore real;

    SeparateBlobs(Pool pool) {
        this.real = new PostgresBlobStore(pool);
    }

    @Override
    public Uni<Void> put(UUID id, byte[] data) {
        return real.put(id, data);
    }

    @Override
    public Uni<Optional<byte[]>> get(UUID id) {
        return real.get(id);
    }

    @Override
    public Uni<Void> delete(UUID id) {
        return real.delete(id);
    }

    @Override
    public boolean isBackedUpWithTheRecords() {
        return real.isBackedUpWithTheRecords();
    }
}
