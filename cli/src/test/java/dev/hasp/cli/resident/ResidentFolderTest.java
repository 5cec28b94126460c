package dev.hasp.cli.resident;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResidentFolderTest {
    @TempDir
    Path temp;

    @Test
    void aMarkFollowsNoLinkAndIsTakenOnce() throws IOException {
        Path target = Files.writeString(temp.resolve("target"), "kept");
        Files.createSymbolicLink(temp.resolve("changed"), target);
        var folder = new ResidentFolder(temp);

        folder.markChanged();

        assertThat(target).hasContent("kept");
        assertThat(folder.takeChanged()).isTrue();
        assertThat(folder.takeChanged()).isFalse();
    }
}
