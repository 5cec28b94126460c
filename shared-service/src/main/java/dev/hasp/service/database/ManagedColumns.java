package dev.hasp.service.database;

import dev.hasp.api.admin.ManagedState;
import dev.hasp.api.resource.Deletion;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** SQL that the operators' lists of accounts and of organizations share. Both tables have the columns that it names. */
public final class ManagedColumns {
    private ManagedColumns() {}

    /** The label of a row's {@link ManagedState}. */
    public static String state(String table) {
        return "case when %1$s.deleted_at is not null then 'deleted' when %1$s.suspension is not null then 'suspended' else 'active' end"
                .formatted(table);
    }

    /** What a filter compares with that label. It is empty for any state. */
    public static String label(@Nullable ManagedState wanted) {
        return wanted == null ? "" : wanted.label();
    }

    public static String millis(String column) {
        return "cast(extract(epoch from " + column + ") * 1000 as bigint)";
    }

    public static @Nullable Instant purgeAt(@Nullable Long deletedMillis) {
        return deletedMillis == null
                ? null
                : Instant.ofEpochMilli(deletedMillis).plus(Deletion.GRACE);
    }
}
