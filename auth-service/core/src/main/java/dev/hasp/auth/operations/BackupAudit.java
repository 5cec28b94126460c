package dev.hasp.auth.operations;

import dev.hasp.api.audit.AuditAction;
import dev.hasp.api.audit.AuditDetail;
import dev.hasp.api.json.Json;
import dev.hasp.api.json.Timestamps;
import dev.hasp.service.jdbc.Jdbc;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Map;

/** The operators' audit entries for backups and restores. They have no actor, as those of {@code hasp operator} have none. */
public final class BackupAudit {
    private BackupAudit() {}

    public static void backedUp(Jdbc jdbc, Instant takenAt) throws SQLException {
        record(jdbc, AuditAction.OPERATOR_BACKED_UP, taken(takenAt));
    }

    /** It marks the gap: whatever was done between the backup and this entry is in no log. */
    public static void restored(Jdbc jdbc, Instant takenAt) throws SQLException {
        record(jdbc, AuditAction.OPERATOR_RESTORED, taken(takenAt));
    }

    public static void reopened(Jdbc jdbc) throws SQLException {
        record(jdbc, AuditAction.OPERATOR_REOPENED, Map.of());
    }

    private static Map<String, String> taken(Instant takenAt) {
        return Map.of(AuditDetail.TAKEN.key(), Timestamps.format(takenAt));
    }

    /** A database that is too old to have the table records nothing. */
    private static void record(Jdbc jdbc, AuditAction action, Map<String, String> details) throws SQLException {
        if (jdbc.hasTable(AuthRecords.SCHEMA, "audit_log")) {
            jdbc.execute(
                    "insert into auth.audit_log (happened_at, action, by_operator, details) values (clock_timestamp(), ?, true, ?)",
                    action.code(),
                    Json.writeText(details));
        }
    }
}
