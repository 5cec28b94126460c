package dev.hasp.testkit;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** Temporary folders that outlive one test class. */
public final class Scratch {
    private Scratch() {}

    public static Path folder() {
        try {
            return Files.createTempDirectory("hasp-test");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Leaves a log in {@code target}, for whoever has to explain a failure. */
    public static void keepLog(String name, String log) {
        try {
            Files.writeString(Path.of("target", name), log);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static void delete(Path folder) {
        try (Stream<Path> files = Files.walk(folder)) {
            files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
