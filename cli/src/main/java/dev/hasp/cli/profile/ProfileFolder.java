package dev.hasp.cli.profile;

import dev.hasp.api.account.Account;
import dev.hasp.api.json.BadJsonException;
import dev.hasp.api.json.Json;
import dev.hasp.cli.shell.CommandFailure;
import dev.hasp.cli.shell.Shell;
import dev.hasp.crypto.file.PrivateFiles;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Reads and changes the profile. A change replaces the file whole, under a lock that other commands wait for. */
public final class ProfileFolder {
    private static final String FILE = "profile.json";
    private static final String LOCK = "profile.lock";

    private final Path folder;

    /** A process that has read a profile does not bring back its folder, if somebody removes that meanwhile. */
    private volatile boolean wasRead;

    public ProfileFolder(Path folder) {
        this.folder = folder;
    }

    public static ProfileFolder of(Shell shell) {
        Path home = Path.of(shell.variable("HOME").orElseGet(() -> System.getProperty("user.home")));
        Path config = shell.variable("XDG_CONFIG_HOME")
                .map(Path::of)
                .filter(Path::isAbsolute)
                .orElse(home.resolve(".config"));
        return new ProfileFolder(shell.variable("HASP_HOME").map(Path::of).orElse(config.resolve("hasp")));
    }

    public Path file() {
        return folder.resolve(FILE);
    }

    /** Holds a folder for each account's local copy, named by the fingerprint of its key. */
    public Path copies() {
        return folder.resolve("copy");
    }

    /** Erases a deleted account's local copy, its pins and its device. */
    public void erase(String url, Account account) {
        update(profile -> {
            Set<String> fingerprints = profile.fingerprintsOf(url, account);
            fingerprints.forEach(this::eraseCopy);
            return profile.withoutDevice(url, account.email()).withoutPins(fingerprints);
        });
    }

    public Profile read() {
        try {
            byte[] json = Files.readAllBytes(file());
            wasRead = true;
            if (Json.read(json, Header.class).format() != Profile.FORMAT) {
                throw CommandFailure.of("bad_profile", file() + " is from a later release of Hasp. Upgrade this one.");
            }
            return Json.read(json, Profile.class);
        } catch (NoSuchFileException e) {
            return Profile.EMPTY;
        } catch (BadJsonException e) {
            throw damaged(e);
        } catch (IOException e) {
            throw CommandFailure.io("Cannot read " + file(), e);
        }
    }

    /** Hands a part of the profile to the SDK, which may find it damaged. */
    public <T> T parsed(Supplier<T> reader) {
        try {
            return reader.get();
        } catch (IllegalArgumentException e) {
            throw damaged(e);
        }
    }

    /** Applies the change to the profile as it is once the lock is held, so that no other command's change is lost. */
    public void update(UnaryOperator<Profile> change) {
        // The file lock keeps other processes out, and throws for a second thread of this one.
        synchronized (ProfileFolder.class) {
            updateLocked(change);
        }
    }

    private void updateLocked(UnaryOperator<Profile> change) {
        try {
            if (!wasRead) {
                prepareFolder();
            }
            try (FileChannel lock = PrivateFiles.openLock(folder.resolve(LOCK))) {
                lock.lock();
                Profile before = read();
                Profile after = change.apply(before);
                if (!after.equals(before)) {
                    PrivateFiles.writeInExistingFolder(file(), Json.write(after));
                }
            }
        } catch (IOException e) {
            throw CommandFailure.io("Cannot write the profile in " + folder, e);
        }
    }

    /** An empty folder was made for Hasp, and is closed to others. One that is in use is not Hasp's to change. */
    private void prepareFolder() throws IOException {
        PrivateFiles.createFolder(folder);
        try (Stream<Path> entries = Files.list(folder)) {
            if (entries.findAny().isEmpty()) {
                Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwx------"));
            }
        } catch (FileSystemException e) {
            // A mounted volume may be writable and yet belong to someone else. The files in it are still private.
            if (!Files.isWritable(folder)) {
                throw e;
            }
        }
    }

    private void eraseCopy(String fingerprint) {
        Path copy = copies().resolve(fingerprint);
        try {
            // The name comes from the profile, and a damaged one must not lead out of this folder.
            if (fingerprint.matches("[0-9a-f]+")) {
                PrivateFiles.deleteFolder(copy);
            }
        } catch (IOException e) {
            throw CommandFailure.io("The account is deleted, but its local copy " + copy + " cannot be erased", e);
        }
    }

    private CommandFailure damaged(RuntimeException cause) {
        return CommandFailure.of(
                "bad_profile",
                file() + " is damaged (" + cause.getMessage()
                        + "). Move it away and log in again; your items are on the server.");
    }

    record Header(int format) {}
}
