package dev.hasp.bench.rig;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class UsageTest {

    @Test
    void aWindowThatStartsBetweenSamplesTakesItsShare() {
        List<Usage> samples =
                List.of(new Usage(0, 0, 0, 0, 900), new Usage(100, 40, 4, 20, 300), new Usage(200, 100, 6, 30, 200));

        assertThat(Usage.between(samples, 25, 200)).isEqualTo(new Usage(175, 90, 5, 25, 300));
    }
}
