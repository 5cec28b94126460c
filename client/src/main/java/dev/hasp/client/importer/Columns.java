package dev.hasp.client.importer;

import java.util.Optional;

/** What the columns of one kind of CSV mean. They go by {@link CsvHeader#key}. */
interface Columns {
    String label();

    /** Nothing if the column is unknown. */
    Optional<ColumnRole> roleOf(String key);

    default boolean mayOmitLast(String key) {
        return false;
    }

    default boolean mayRepeat(String key) {
        return roleOf(key).isEmpty();
    }
}
