package dev.hasp.vault.app.blob;

import dev.hasp.vault.blob.BlobStore;
import dev.hasp.vault.blob.PostgresBlobStore;
import io.quarkus.test.junit.QuarkusTest;
import io.vertx.mutiny.sqlclient.Pool;
import jakarta.inject.Inject;

/** Only standalone binds this store, but its table is part of the service's schema in both shapes. */
@QuarkusTest
class PostgresBlobStoreTest extends BlobStoreContract {
    @Inject
    Pool pool;

    @Override
    BlobStore store() {
        return new PostgresBlobStore(pool);
    }
}
