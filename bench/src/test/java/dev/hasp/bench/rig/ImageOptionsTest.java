package dev.hasp.bench.rig;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class ImageOptionsTest {

    @Test
    void theOptionsAreThoseOfTheImageUnderThePodsLimit() throws IOException {
        assertThat(ImageOptions.of(Path.of("..")))
                .contains("-XX:+ExitOnOutOfMemoryError", "-XX:MaxRAM=1G", "-XX:+UseSerialGC")
                .doesNotContain("java", "-jar");
    }
}
