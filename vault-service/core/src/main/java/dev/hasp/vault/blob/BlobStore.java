package dev.hasp.vault.blob;

import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/** Immutable bytes by id. Each shape of Hasp binds its own store. Never call it inside a transaction. */
public interface BlobStore {

    /** Succeeds only once the blob is durable. */
    Uni<Void> put(UUID id, byte[] data);

    Uni<Optional<byte[]>> get(UUID id);

    /** Deleting what is not there is no error. The list must not be empty. */
    Uni<Void> deleteAll(List<UUID> ids);

    default Uni<Void> delete(UUID id) {
        return deleteAll(List.of(id));
    }

    /** Whether every backup of the records holds the blobs that they name, as they were at the same moment. */
    default boolean isBackedUpWithTheRecords() {
        return false;
    }
}
