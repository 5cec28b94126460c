package dev.hasp.cli.resident;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.cli.Hasp;
import dev.hasp.cli.profile.ProfileFolder;
import dev.hasp.cli.shell.Shell;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Clock;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StuckResidentTest {
    @TempDir
    Path home;

    @Test
    void lockSaysSoWhenTheProcessDoesNotEnd() throws IOException {
        ResidentFolder folder = ResidentFolder.of(new ProfileFolder(home));
        Files.createDirectory(folder.path());
        FileChannel process = folder.occupy().orElseThrow();

        assertThat(lock()).contains("may still hold your keys", folder.pid().toString());
        process.close();
        assertThat(lock()).isEqualTo("Locked.\n");
    }

    private String lock() {
        var said = new ByteArrayOutputStream();
        var shell = new Shell(
                Map.of("HASP_HOME", home.toString()),
                InputStream.nullInputStream(),
                said,
                said,
                new CallersTerminal(""),
                Clock.systemUTC(),
                new SecureRandom());
        assertThat(Hasp.run(shell, "lock")).isZero();
        return said.toString(UTF_8);
    }
}
