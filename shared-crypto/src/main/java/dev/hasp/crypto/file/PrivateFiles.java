package dev.hasp.crypto.file;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Comparator;
import java.util.Set;
import java.util.stream.Stream;

/** Writes files that only their owner can read, and that a crash leaves either whole or as they were. */
public final class PrivateFiles {
    private PrivateFiles() {}

    /** Creates the folder and its missing parents for their owner alone. One that exists is left as it is. */
    public static void createFolder(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder, permissions(folder, "rwx------"));
        }
    }

    /** The same for a folder whose parent must exist. */
    public static void createInExistingFolder(Path folder) throws IOException {
        try {
            Files.createDirectory(folder, permissions(folder, "rwx------"));
        } catch (FileAlreadyExistsException e) {
            // Whether it is a folder shows at the first write.
        }
    }

    public static void write(Path file, byte[] content) throws IOException {
        createFolder(requireNonNull(file.toAbsolutePath().getParent()));
        writeInExistingFolder(file, content);
    }

    /** For a writer that must not bring back a folder which somebody has removed. */
    public static void writeInExistingFolder(Path file, byte[] content) throws IOException {
        Path folder = requireNonNull(file.toAbsolutePath().getParent());
        Path draft = Files.createTempFile(folder, ".", ".tmp", permissions(folder, "rw-------"));
        try {
            Files.write(draft, content, StandardOpenOption.WRITE);
            AtomicFiles.publish(draft, file);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** Deletes the folder, if it is there, with all that it holds. Links are not followed. */
    public static void deleteFolder(Path folder) throws IOException {
        if (Files.exists(folder)) {
            try (Stream<Path> entries = Files.walk(folder)) {
                for (Path entry : entries.sorted(Comparator.reverseOrder()).toList()) {
                    Files.deleteIfExists(entry);
                }
            } catch (UncheckedIOException e) {
                throw e.getCause();
            }
        }
    }

    /** Opens a file to take locks on, and creates it if need be. */
    public static FileChannel openLock(Path file) throws IOException {
        return FileChannel.open(
                file, Set.of(StandardOpenOption.CREATE, StandardOpenOption.WRITE), permissions(file, "rw-------"));
    }

    private static FileAttribute<?>[] permissions(Path path, String mode) {
        return isPosix(path)
                ? new FileAttribute<?>[] {PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString(mode))}
                : new FileAttribute<?>[0];
    }

    static boolean isPosix(Path path) {
        return path.getFileSystem().supportedFileAttributeViews().contains("posix");
    }
}
