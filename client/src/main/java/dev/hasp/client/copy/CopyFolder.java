package dev.hasp.client.copy;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hasp.api.json.Json;
import dev.hasp.api.resource.Revision;
import dev.hasp.client.trust.HighWaterMark;
import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.DecryptionException;
import dev.hasp.crypto.HmacKey;
import dev.hasp.crypto.SealedBox;
import dev.hasp.crypto.file.PrivateFiles;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLockInterruptionException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * One account's entries on disk, each sealed under its signing key and bound to its name. An entry is its content, written
 * when that changes, and a small note, written whenever the server confirms it.
 *
 * @param opened when the account took it up, with the pins that the device then had
 * @param wasMade its parents are made only once, so that a sync in the background brings back no profile that was removed
 */
record CopyFolder(Path folder, Instant opened, Supplier<HmacKey> key, SecureRandom random, AtomicBoolean wasMade) {
    private static final String NOTE = ".note";
    private static final String CONTENT = ".data";
    private static final long BETWEEN_TRIES_MILLIS = 2;
    /**
     * A file lock keeps other processes out, but not this one's other threads. There are several of each, so that vaults
     * which are opened together wait for the disk together.
     */
    private static final List<Object> IN_THIS_PROCESS =
            Stream.generate(Object::new).limit(16).toList();

    /** Never replaces a later state, which another process may have kept meanwhile. */
    void keep(String name, Note note, Supplier<Optional<byte[]>> content) throws IOException {
        if (wasMade.get()) {
            PrivateFiles.createInExistingFolder(folder);
        } else {
            PrivateFiles.createFolder(folder);
            wasMade.set(true);
        }
        int stripe = Math.floorMod(name.hashCode(), IN_THIS_PROCESS.size());
        synchronized (IN_THIS_PROCESS.get(stripe)) {
            try (FileChannel lock = PrivateFiles.openLock(folder.resolve("lock-" + stripe))) {
                await(lock);
                Optional<Note> old = note(name);
                if (old.filter(kept -> isLater(kept, note.mark())).isPresent()) {
                    return;
                }
                boolean isThere =
                        old.filter(note::isSameState).isPresent() && Files.exists(folder.resolve(name + CONTENT));
                if (!isThere) {
                    Optional<byte[]> bytes = content.get();
                    if (bytes.isEmpty()) {
                        return;
                    }
                    byte[] revision = note.mark().revision().text().getBytes(UTF_8);
                    write(
                            name + CONTENT,
                            ByteBuffer.allocate(1 + revision.length + bytes.get().length)
                                    .put((byte) revision.length)
                                    .put(revision)
                                    .put(bytes.get())
                                    .array());
                }
                write(name + NOTE, Json.write(note));
            }
        }
    }

    /**
     * It never waits in the kernel, which knows a lock's process but not its thread. Two processes that each hold one lock
     * and wait for another would look deadlocked there, and one would be refused, be it here or at the saving of its pins.
     */
    private static void await(FileChannel lock) throws IOException {
        try {
            while (lock.tryLock() == null) {
                Thread.sleep(BETWEEN_TRIES_MILLIS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new FileLockInterruptionException();
        }
    }

    /**
     * An epoch that was noted before the pins were read, and is not in them, went with pins that are lost. No mark would
     * ever reach it again, so then the revisions alone decide.
     */
    private boolean isLater(Note kept, HighWaterMark mark) {
        boolean isOfLostPins =
                kept.mark().epoch() > mark.epoch() && kept.confirmed().isBefore(opened);
        return (isOfLostPins ? mark.at(kept.mark().revision()) : kept.mark()).isAfter(mark);
    }

    Optional<Note> note(String name) throws IOException {
        return read(name + NOTE).map(json -> Json.read(json, Note.class));
    }

    /** The content carries its own revision, since a crash can leave it newer than its note. */
    Optional<LocalCopyStore.Stored> content(String name) throws IOException {
        return read(name + CONTENT)
                .map(bytes -> new LocalCopyStore.Stored(
                        new Revision(new String(bytes, 1, bytes[0], UTF_8)),
                        Arrays.copyOfRange(bytes, 1 + bytes[0], bytes.length)));
    }

    List<String> names(String prefix) throws IOException {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> String.valueOf(file.getFileName()))
                    .filter(file -> file.startsWith(prefix) && file.endsWith(NOTE))
                    .map(file -> file.substring(0, file.length() - NOTE.length()))
                    .sorted()
                    .toList();
        }
    }

    void delete(String name) throws IOException {
        Files.deleteIfExists(folder.resolve(name + CONTENT));
        Files.deleteIfExists(folder.resolve(name + NOTE));
    }

    private void write(String file, byte[] plaintext) throws IOException {
        PrivateFiles.writeInExistingFolder(
                folder.resolve(file),
                SealedBox.seal(key.get().secret(), context(file), plaintext, random)
                        .toArray());
    }

    /** A damaged file is removed, so that the next sync replaces it. */
    private Optional<byte[]> read(String file) throws IOException {
        try {
            return Optional.of(SealedBox.open(
                    key.get().secret(), context(file), Bytes.of(Files.readAllBytes(folder.resolve(file)))));
        } catch (NoSuchFileException e) {
            return Optional.empty();
        } catch (DecryptionException e) {
            Files.deleteIfExists(folder.resolve(file));
            return Optional.empty();
        }
    }

    private static String context(String file) {
        return "hasp client local copy " + file;
    }

    /**
     * What is known of an entry without reading it.
     *
     * @param label a vault's name, or a digest of content that has no revision
     */
    record Note(HighWaterMark mark, String label, Instant confirmed) {
        boolean isSameState(Note other) {
            return mark.equals(other.mark) && label.equals(other.label);
        }
    }
}
