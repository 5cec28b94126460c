package dev.hasp.client.item;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Finds outside test data. Where it is absent a test is skipped, except in CI. */
public final class SharedFiles {
    private SharedFiles() {}

    public static Path path(String relative) {
        Path path = Path.of(System.getProperty("hasp.shared", "../../shared"), relative);
        assumeTrue(Files.exists(path) || System.getenv("CI") != null, "Outside test data is absent: " + path);
        assertThat(path).exists();
        return path;
    }
}
