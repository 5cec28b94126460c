package dev.hasp.operations.backup;

import dev.hasp.auth.operations.LastBackup;
import dev.hasp.crypto.Password;
import dev.hasp.crypto.PasswordGuessability;
import dev.hasp.operations.backup.file.BackupException;
import dev.hasp.operations.backup.file.BackupFile;
import dev.hasp.operations.backup.store.StoreLocations;
import dev.hasp.service.jdbc.Jdbc;
import java.io.File;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * A server's first backup needs a strong passphrase. Once a weak one is in use it only gets a warning, since a nightly job that
 * began to fail would cost more than it saves.
 */
final class PassphraseRule {
    private static final String WEAK =
            "the backup's passphrase is too easy to guess. Whoever gets the file can guess at it for ever, and it guards the server keys."
                    + " Make one with: openssl rand -base64 24";

    /** Trying a file costs a key derivation. */
    private static final int FILES_TRIED = 3;

    private PassphraseRule() {}

    static void warnIfWeak(Password passphrase, Consumer<String> warnings) {
        if (!PasswordGuessability.isFitForKey(passphrase)) {
            warnings.accept(WEAK);
        }
    }

    /** @param folders where a backup may lie that the database has no record of, such as the one before an upgrade */
    static void refuseIfWeakAndFirst(Password passphrase, StoreLocations stores, List<Path> folders)
            throws BackupException, SQLException {
        if (!PasswordGuessability.isFitForKey(passphrase) && !wasBackedUp(stores) && !opensOneIn(folders, passphrase)) {
            throw new BackupException("Nothing was written: " + WEAK + "\nTo insist, set HASP_ALLOW_WEAK_PASSWORD=1.");
        }
    }

    private static boolean wasBackedUp(StoreLocations stores) throws SQLException {
        try (Jdbc jdbc = stores.connect()) {
            return LastBackup.read(jdbc).flatMap(LastBackup::takenAt).isPresent();
        }
    }

    private static boolean opensOneIn(List<Path> folders, Password passphrase) {
        return folders.stream()
                .flatMap(folder -> Stream.ofNullable(folder.toFile().listFiles(File::isFile))
                        .flatMap(Stream::of)
                        .sorted(Comparator.comparing(File::lastModified).reversed())
                        .map(File::toPath)
                        .filter(PassphraseRule::isReadableBackup)
                        .limit(FILES_TRIED))
                .anyMatch(file -> BackupFile.opensWith(file, passphrase));
    }

    private static boolean isReadableBackup(Path file) {
        try {
            return BackupFile.looksLikeOne(file);
        } catch (BackupException unreadable) {
            return false;
        }
    }
}
