package dev.hasp.client.copy;

import static java.nio.file.StandardOpenOption.WRITE;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/** Another process, which holds one file's lock until it has got a second's. */
final class LockHolder {
    private LockHolder() {}

    /** Returns once it holds the first. */
    static Process start(Path held, Path wanted) throws IOException {
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        LockHolder.class.getName(),
                        held.toString(),
                        wanted.toString())
                .start();
        if (process.getInputStream().read() < 0) {
            throw new IOException("It ended without the lock");
        }
        return process;
    }

    public static void main(String[] args) throws IOException {
        try (FileChannel held = FileChannel.open(Path.of(args[0]), WRITE);
                FileChannel wanted = FileChannel.open(Path.of(args[1]), WRITE)) {
            held.lock();
            new FileOutputStream(FileDescriptor.out).write('\n');
            wanted.lock();
        }
    }
}
