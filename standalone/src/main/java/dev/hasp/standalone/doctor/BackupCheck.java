package dev.hasp.standalone.doctor;

import dev.hasp.standalone.backup.LastBackup;
import java.time.Instant;
import java.time.temporal.ChronoUnit;

/** Whether the backup that the last one announced has come. */
final class BackupCheck {
    private static final String FIX = "Run hasp backup, and have a timer repeat it: docs/backup.md.";

    private BackupCheck() {}

    static Finding of(LastBackup last, Instant now) {
        String taken = last.takenAt()
                .map(time -> "The last backup is of " + time.truncatedTo(ChronoUnit.SECONDS))
                .orElse("No backup has been taken");
        Instant due = last.dueAt().truncatedTo(ChronoUnit.SECONDS);
        if (last.isOverdue(now)) {
            return Check.BACKUP.failed(taken + ", and one has been overdue since " + due + ".", FIX);
        }
        return last.takenAt().isPresent()
                ? Check.BACKUP.ok(taken + ", and the next is due by " + due + ".")
                : Check.BACKUP.warning(taken + ".", FIX);
    }
}
