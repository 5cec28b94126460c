package dev.hasp.bench.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class CapacityEstimateTest {

    private final CapacityEstimate capacity = new CapacityEstimate(8_000, 500);

    /** 25.7 operations a day are 11,898 a second at the peak. */
    @Test
    void needsFollowFromTheMeasuredCosts() {
        var figures = new WindowFigures(1, 1, 1, 1, Map.of("server", 2.0), 0, Map.of("postgres", 1.0), 1, Map.of());

        assertThat(capacity.markdown(work -> Optional.of(figures), work -> Optional.empty()))
                .contains("standalone's cost | 47.6 cores |")
                .contains("cluster's cost | – |")
                .contains("CPU | 23.8 cores | 26.9 million |")
                .contains("8.00 KB each | 80.0 GB |");
    }

    @Test
    void withoutCostsThereIsNoCalculation() {
        assertThat(capacity.markdown(work -> Optional.empty(), work -> Optional.empty()))
                .isEmpty();
    }
}
