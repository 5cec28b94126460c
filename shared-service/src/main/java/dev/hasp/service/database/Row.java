package dev.hasp.service.database;

import static java.util.Objects.requireNonNull;

import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One row of a result, read by the names of its columns. Only the methods that say so give null. */
public final class Row {
    private final Function<String, @Nullable Object> columns;

    Row(io.vertx.sqlclient.Row columns) {
        this.columns = columns::getValue;
    }

    private Row(JsonObject nested) {
        this.columns = nested::getValue;
    }

    /** A column that holds all the rows of another query, for {@link #rows}. It saves that query's round trip. */
    public static String nesting(String query, String column) {
        return "(select coalesce(json_agg(nested), '[]') from (" + query + ") nested) as " + column;
    }

    /** Those of a column made by {@link #nesting}, in their query's order. They came as JSON, where ids and times are text. */
    public List<Row> rows(String column) {
        return ((JsonArray) required(column))
                .stream().map(nested -> new Row((JsonObject) nested)).toList();
    }

    public boolean has(String column) {
        return columns.apply(column) != null;
    }

    public String text(String column) {
        return requireNonNull(textOrNull(column), column);
    }

    public @Nullable String textOrNull(String column) {
        return (String) columns.apply(column);
    }

    public UUID uuid(String column) {
        return requireNonNull(uuidOrNull(column), column);
    }

    public @Nullable UUID uuidOrNull(String column) {
        Object value = columns.apply(column);
        return value instanceof String text ? UUID.fromString(text) : (UUID) value;
    }

    public List<UUID> uuids(String column) {
        return List.of((UUID[]) required(column));
    }

    public Instant instant(String column) {
        return requireNonNull(instantOrNull(column), column);
    }

    public @Nullable Instant instantOrNull(String column) {
        Object value = columns.apply(column);
        OffsetDateTime time = value instanceof String text ? OffsetDateTime.parse(text) : (OffsetDateTime) value;
        return time == null ? null : time.toInstant();
    }

    public boolean flag(String column) {
        return (Boolean) required(column);
    }

    public int integer(String column) {
        return ((Number) required(column)).intValue();
    }

    public long bigint(String column) {
        return ((Number) required(column)).longValue();
    }

    private Object required(String column) {
        return requireNonNull(columns.apply(column), column);
    }
}
