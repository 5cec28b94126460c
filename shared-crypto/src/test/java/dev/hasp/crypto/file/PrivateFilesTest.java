package dev.hasp.crypto.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PrivateFilesTest {
    @TempDir
    Path home;

    @Test
    void aFileAndItsNewFoldersBelongToTheirOwnerAlone() throws IOException {
        PrivateFiles.write(home.resolve("a/b/key"), new byte[] {1});

        assertThat(mode("a/b/key")).isEqualTo("rw-------");
        assertThat(List.of(mode("a"), mode("a/b"))).containsOnly("rwx------");
    }

    @Test
    void replacingAReadableFileMakesItPrivate() throws IOException {
        Path file = Files.writeString(home.resolve("key"), "the old, longer content");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r--r--"));

        PrivateFiles.write(file, "new".getBytes(UTF_8));

        assertThat(file).hasContent("new");
        assertThat(mode("key")).isEqualTo("rw-------");
    }

    @Test
    void aFailedWriteLeavesNoDraft() throws IOException {
        Files.createDirectories(home.resolve("key/occupied"));

        assertThatThrownBy(() -> PrivateFiles.write(home.resolve("key"), new byte[] {1}))
                .isInstanceOf(IOException.class);
        assertThat(home.toFile().list()).containsExactly("key");
    }

    private String mode(String name) throws IOException {
        return PosixFilePermissions.toString(Files.getPosixFilePermissions(home.resolve(name)));
    }
}
