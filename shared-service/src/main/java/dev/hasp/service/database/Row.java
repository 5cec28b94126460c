package dev.hasp.service.database;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** One row of a result, read by the names of its columns. Only the methods that say so give null. */
public final class Row {
    private final io.vertx.sqlclient.Row columns;

    Row(io.vertx.sqlclient.Row columns) {
        this.columns = columns;
    }

    public boolean has(String column) {
        return columns.getValue(column) != null;
    }

    public String text(String column) {
        return requireNonNull(textOrNull(column), column);
    }

    public @Nullable String textOrNull(String column) {
        return columns.getString(column);
    }

    public UUID uuid(String column) {
        return requireNonNull(uuidOrNull(column), column);
    }

    public @Nullable UUID uuidOrNull(String column) {
        return columns.getUUID(column);
    }

    public List<UUID> uuids(String column) {
        return List.of(columns.getArrayOfUUIDs(column));
    }

    public Instant instant(String column) {
        return requireNonNull(instantOrNull(column), column);
    }

    public @Nullable Instant instantOrNull(String column) {
        OffsetDateTime time = columns.getOffsetDateTime(column);
        return time == null ? null : time.toInstant();
    }

    public boolean flag(String column) {
        return requireNonNull(columns.getBoolean(column), column);
    }

    public int integer(String column) {
        return requireNonNull(columns.getInteger(column), column);
    }

    public long bigint(String column) {
        return requireNonNull(columns.getLong(column), column);
    }
}
