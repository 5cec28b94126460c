package dev.hasp.cli.resident;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.hasp.cli.profile.ProfileFolder;
import dev.hasp.crypto.file.PrivateFiles;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/** The folder in a profile through which commands and the resident process find each other. No file in it holds a secret. */
record ResidentFolder(Path path) {
    static final String SOCKET = "socket";

    /** Locked by the process for as long as it lives. */
    private static final String PID = "pid";

    /** There from a start until the process listens, and after one that failed. */
    private static final String STARTING = "starting";

    /** There if a command may have written to a vault since the process last asked the server. */
    private static final String CHANGED = "changed";

    private static final Duration BETWEEN_STARTS = Duration.ofMinutes(1);

    static ResidentFolder of(ProfileFolder profile) {
        return new ResidentFolder(profile.file().toAbsolutePath().resolveSibling("resident"));
    }

    /** Whether the caller is to start the process. Of commands that race, one is told so. */
    boolean claimStart() throws IOException {
        PrivateFiles.createFolder(path);
        Path starting = path.resolve(STARTING);
        if (Files.exists(starting)) {
            Duration age = Duration.between(Files.getLastModifiedTime(starting).toInstant(), Instant.now());
            if (age.abs().compareTo(BETWEEN_STARTS) > 0) {
                Files.delete(starting);
            }
        }
        try {
            Files.createFile(starting);
        } catch (FileAlreadyExistsException e) {
            return false;
        }
        // Root, with another user's profile, gets no process.
        boolean isOwn = Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)
                && Files.getOwner(starting).equals(Files.getOwner(path));
        if (!isOwn || isOccupied()) {
            Files.delete(starting);
            return false;
        }
        Files.setPosixFilePermissions(path, PosixFilePermissions.fromString("rwx------"));
        return true;
    }

    void endStart() throws IOException {
        Files.deleteIfExists(path.resolve(STARTING));
    }

    /** Keeps commands from starting another process for a minute. */
    void postponeStart() throws IOException {
        Files.write(path.resolve(STARTING), new byte[0]);
    }

    /** Makes this process the profile's until the channel is closed. Nothing if another is. */
    Optional<FileChannel> occupy() throws IOException {
        FileChannel pid = PrivateFiles.openLock(path.resolve(PID));
        if (pid.tryLock() == null) {
            pid.close();
            return Optional.empty();
        }
        pid.truncate(0).write(ByteBuffer.wrap((ProcessHandle.current().pid() + "\n").getBytes(US_ASCII)));
        return Optional.of(pid);
    }

    boolean isOccupied() throws IOException {
        try (FileChannel pid = PrivateFiles.openLock(path.resolve(PID))) {
            return pid.tryLock() == null;
        } catch (OverlappingFileLockException e) {
            return true;
        }
    }

    boolean wasEverOccupied() {
        return Files.exists(path.resolve(PID));
    }

    Path pid() {
        return path.resolve(PID);
    }

    /** It opens nothing that is there: root, with another user's profile, would empty the target of a link. */
    void markChanged() throws IOException {
        try {
            Files.createFile(path.resolve(CHANGED));
        } catch (FileAlreadyExistsException e) {
            // The process has yet to take an earlier mark, which serves for both.
        }
    }

    /** Returns whether there was a mark. */
    boolean takeChanged() throws IOException {
        return Files.deleteIfExists(path.resolve(CHANGED));
    }
}
