package dev.hasp.bench.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StatisticsTest {

    @Test
    void aPercentileIsTheValueOfNearestRank() {
        List<Double> falling = IntStream.range(0, 200).mapToObj(i -> 200.0 - i).toList();

        assertThat(Statistics.median(falling)).isEqualTo(100);
        assertThat(Statistics.percentile(falling, 99)).isEqualTo(198);
        assertThat(Statistics.percentile(List.of(3.0, 1.0, 2.0), 99)).isEqualTo(3);
    }

    @Test
    void noValuesHaveNoMedian() {
        assertThat(Statistics.median(List.of())).isNaN();
    }
}
