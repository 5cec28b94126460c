package dev.hasp.vault.blob;

import dev.hasp.service.jdbc.Jdbc;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;

/** Standalone's blobs, in the connection's transaction if it has one. */
public record BlockingPostgresBlobs(Jdbc jdbc) implements BlockingBlobs {
    public static final String TABLE = PostgresLayout.TABLE;

    private static final String INSERT = PostgresLayout.forJdbc(PostgresLayout.INSERT);
    private static final String SELECT = PostgresLayout.forJdbc(PostgresLayout.SELECT);
    private static final String PRESENT = PostgresLayout.forJdbc(PostgresLayout.PRESENT);

    @Override
    public String name() {
        return "PostgreSQL";
    }

    @Override
    public Optional<byte[]> get(UUID id) throws SQLException {
        return jdbc.list(row -> row.getBytes(1), SELECT, id).stream().findFirst();
    }

    @Override
    public void put(UUID id, byte[] data) throws SQLException {
        jdbc.execute(INSERT, id, data);
    }

    @Override
    public void flush() {}

    @Override
    public Set<UUID> present(List<UUID> ids) throws SQLException {
        return Set.copyOf(jdbc.list(
                row -> row.getObject(1, UUID.class), PRESENT, jdbc.connection().createArrayOf("uuid", ids.toArray())));
    }

    /** The connection must have no transaction open. */
    @Override
    public Optional<byte[]> roundTrip(UUID id, byte[] data) throws SQLException {
        jdbc.connection().setAutoCommit(false);
        try {
            put(id, data);
            return get(id);
        } finally {
            jdbc.connection().rollback();
            jdbc.connection().setAutoCommit(true);
        }
    }

    @Override
    public boolean holdsDataOutsideTheDatabase() {
        return false;
    }
}
