package dev.hasp.vault.blob;

import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;

/** A blob store of either shape, for an operator's command. One blob at a time is in memory. */
public interface BlockingBlobs {
    /** The product that holds them, for messages. */
    String name();

    Optional<byte[]> get(UUID id) throws SQLException;

    /** It may be held back until {@link #flush}. */
    void put(UUID id, byte[] data) throws SQLException;

    void flush();

    /** Those of them that the store holds whole. */
    Set<UUID> present(List<UUID> ids) throws SQLException;

    /** Stores a few bytes, and returns what it reads back. Nothing stays. */
    Optional<byte[]> roundTrip(UUID id, byte[] data) throws SQLException;

    /** Whether it holds anything that the database's own tables do not show. */
    boolean holdsDataOutsideTheDatabase();
}
