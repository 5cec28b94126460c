package dev.hasp.bench.rig;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;

class ResourceUsageTest {

    @Test
    void anOperationCostsItsShareOfWhatEachProcessUsedInTheWindow() {
        var before = new ResourceUsage(Map.of("auth", 10.0, "vault", 500.0), Map.of("postgres", 5.0), 1, 200);
        var after = new ResourceUsage(Map.of("auth", 100.0, "vault", 520.0), Map.of("postgres", 30.0), 6, 300);

        assertThat(after.since(before, 10))
                .isEqualTo(new ResourceUsage(Map.of("auth", 9.0, "vault", 2.0), Map.of("postgres", 2.5), 0.5, 300));
    }
}
