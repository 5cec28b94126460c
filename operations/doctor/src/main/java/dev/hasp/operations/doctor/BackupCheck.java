package dev.hasp.operations.doctor;

import dev.hasp.auth.operations.AuthRecords;
import dev.hasp.auth.operations.LastBackup;
import dev.hasp.service.jdbc.Jdbc;
import java.sql.SQLException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Whether the backup that the last one announced has come. */
final class BackupCheck {
    private static final String FIX = "Run hasp backup, and have a timer repeat it: docs/hosting/backup.md.";

    private BackupCheck() {}

    static List<Finding> of(Jdbc jdbc, Instant now) throws SQLException {
        Optional<LastBackup> last = LastBackup.read(jdbc);
        if (last.isEmpty()) {
            return List.of();
        }
        List<Finding> found = new ArrayList<>(List.of(of(last.get(), now)));
        if (new AuthRecords(jdbc).arePadlocAppsHeld()) {
            found.add(CheckTopic.BACKUP.warning(
                    "Since a restore, Padloc apps are answered as in an outage.",
                    "Review what the restore brought back, then run hasp restore reopen."));
        }
        return found;
    }

    static Finding of(LastBackup last, Instant now) {
        String taken = last.takenAt()
                .map(time -> "The last backup is of " + time.truncatedTo(ChronoUnit.SECONDS))
                .orElse("No backup has been taken");
        Instant due = last.dueAt().truncatedTo(ChronoUnit.SECONDS);
        if (last.isOverdue(now)) {
            return CheckTopic.BACKUP.failed(taken + ", and one has been overdue since " + due + ".", FIX);
        }
        return last.takenAt().isPresent()
                ? CheckTopic.BACKUP.ok(taken + ", and the next is due by " + due + ".")
                : CheckTopic.BACKUP.warning(taken + ".", FIX);
    }
}
