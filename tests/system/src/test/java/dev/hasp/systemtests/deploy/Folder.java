package dev.hasp.systemtests.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hasp.testkit.Scratch;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A temporary folder of text files. */
public record Folder(Path path) implements AutoCloseable {
    public Folder() {
        this(Scratch.folder());
    }

    public Path resolve(String name) {
        return path.resolve(name);
    }

    public Folder child(String name) {
        try {
            return new Folder(Files.createDirectories(resolve(name)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Path write(String name, String text) {
        try {
            return Files.writeString(resolve(name), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public String read(String name) {
        return read(resolve(name));
    }

    public static String read(Path file) {
        try {
            return new String(Files.readAllBytes(file), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        Scratch.delete(path);
    }
}
