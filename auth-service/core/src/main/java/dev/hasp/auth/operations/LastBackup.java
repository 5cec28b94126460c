package dev.hasp.auth.operations;

import dev.hasp.service.jdbc.Jdbc;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.time.Instant;
import java.util.Optional;

/**
 * What the database knows of its backups.
 *
 * @param takenAt empty if none was ever taken
 * @param dueAt when the next one is overdue
 */
public record LastBackup(Optional<Instant> takenAt, Instant dueAt) {
    /** It has its one row from the first start on. */
    public static final String TABLE = "last_backup";

    /** Empty for a database that is not migrated far enough to know. */
    public static Optional<LastBackup> read(Jdbc jdbc) throws SQLException {
        if (!jdbc.hasTable(AuthRecords.SCHEMA, TABLE)) {
            return Optional.empty();
        }
        return jdbc.list(LastBackup::of, "select taken_at, due_at from auth.last_backup").stream()
                .findFirst();
    }

    /** A database that is too old to have the table is backed up all the same, and records nothing. */
    public static void record(Jdbc jdbc, Instant takenAt, Instant dueAt) throws SQLException {
        if (jdbc.hasTable(AuthRecords.SCHEMA, TABLE)) {
            jdbc.execute(
                    "update auth.last_backup set taken_at = ?, due_at = ?",
                    Timestamp.from(takenAt),
                    Timestamp.from(dueAt));
        }
    }

    public boolean isOverdue(Instant now) {
        return now.isAfter(dueAt);
    }

    private static LastBackup of(ResultSet row) throws SQLException {
        return new LastBackup(
                Optional.ofNullable(row.getTimestamp(1)).map(Timestamp::toInstant),
                row.getTimestamp(2).toInstant());
    }
}
