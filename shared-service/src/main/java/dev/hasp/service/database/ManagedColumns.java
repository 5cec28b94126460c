package dev.hasp.service.database;

import dev.hasp.api.admin.ManagedState;
import dev.hasp.api.admin.Suspension;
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

    public static @Nullable Instant purgeAt(Row row) {
        Instant deleted = row.instantOrNull("deleted_at");
        return deleted == null ? null : deleted.plus(Deletion.GRACE);
    }

    public static @Nullable Suspension suspension(Row row) {
        return row.has("suspension") ? new Suspension(row.text("suspension")) : null;
    }
}
