package dev.hasp.bench.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class PerformanceTargetTest {

    @Test
    void aBoundIsMetUpToItsEdge() {
        assertThat(List.of(
                        PerformanceTarget.within("", 15, 10, "ms", 1.5),
                        PerformanceTarget.atMost("", 250, 100, "MB", 250)))
                .extracting(PerformanceTarget::verdict)
                .containsOnly(PerformanceTarget.Verdict.MET);
    }

    @Test
    void roundingHidesNoMiss() {
        assertThat(List.of(
                        PerformanceTarget.within("", 15.0001, 10, "ms", 1.5),
                        PerformanceTarget.atMost("", 250.0001, 100, "MB", 250)))
                .extracting(PerformanceTarget::verdict)
                .containsOnly(PerformanceTarget.Verdict.MISSED);
    }

    @Test
    void aMissingFigureMeetsNothing() {
        assertThat(List.of(
                        PerformanceTarget.within("", Double.NaN, 10, "ms", 1.5),
                        PerformanceTarget.atMost("", Double.NaN, 100, "MB", 250)))
                .extracting(PerformanceTarget::verdict)
                .containsOnly(PerformanceTarget.Verdict.NOT_MEASURED);
    }
}
