package dev.hasp.service.keys;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hasp.service.startup.StartupException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.SecureRandom;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KeyFolderTest {
    private static final SecureRandom RANDOM = new SecureRandom();

    private KeyFolder folder;
    private ServerKey first;
    private Path file;

    @BeforeEach
    void createOneKey(@TempDir Path data) {
        folder = new KeyFolder(data.resolve("keys"));
        folder.create(KeyPurpose.SESSIONS, RANDOM);
        first = folder.read(KeyPurpose.SESSIONS).get(0);
        file = folder.file(KeyPurpose.SESSIONS, first.id());
    }

    @Test
    void onlyTheOwnerReadsAKey() throws IOException {
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-------");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(folder.path())))
                .isEqualTo("rwx------");
    }

    @Test
    void aKeyServesOnePurposeAndAskingForAnotherMakesNone() {
        assertThatThrownBy(() -> folder.ring(KeyPurpose.CODES, RANDOM))
                .isInstanceOf(StartupException.class)
                .hasMessageContaining("no server key for codes");
        assertThat(folder.read(KeyPurpose.CODES)).isEmpty();
    }

    @Test
    void aNewKeyTakesOverEvenAfterOlderOnesWereRemoved() {
        folder.create(KeyPurpose.SESSIONS, RANDOM);
        folder.create(KeyPurpose.SESSIONS, RANDOM);
        folder.read(KeyPurpose.SESSIONS).stream()
                .filter(key -> !key.id().startsWith("0003-"))
                .forEach(key -> folder.setAside(KeyPurpose.SESSIONS, key.id()));

        folder.create(KeyPurpose.SESSIONS, RANDOM);

        assertThat(folder.ring(KeyPurpose.SESSIONS, RANDOM).hash("x")).startsWith("0004-");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "c2hvcnQ", "not base64!"})
    void aDamagedFileIsNoKey(String content) throws IOException {
        Files.writeString(file, content);

        assertThat(folder.read(KeyPurpose.SESSIONS)).isEmpty();
    }

    @Test
    void aKeyThatIsSetAsideIsOutOfUseButKept() {
        folder.setAside(KeyPurpose.SESSIONS, first.id());

        assertThat(folder.read(KeyPurpose.SESSIONS)).isEmpty();
        assertThat(Path.of(file + ".wrong")).hasContent(first.secret().revealBase64());
    }
}
