package dev.hasp.bench.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class TargetTest {

    @Test
    void aBoundIsMetUpToItsEdge() {
        assertThat(List.of(
                        Target.timesLess("", 4, 20, 5),
                        Target.within("", 15, 10, "ms", 1.5),
                        Target.atMost("", 250, 100, "MB", 250)))
                .extracting(Target::verdict)
                .containsOnly(Target.Verdict.MET);
    }

    @Test
    void roundingHidesNoMiss() {
        assertThat(List.of(
                        Target.timesLess("", 4.0001, 20, 5),
                        Target.within("", 15.0001, 10, "ms", 1.5),
                        Target.atMost("", 250.0001, 100, "MB", 250)))
                .extracting(Target::verdict)
                .containsOnly(Target.Verdict.MISSED);
    }

    @Test
    void aMissingFigureMeetsNothing() {
        assertThat(List.of(
                        Target.timesLess("", 4, Double.NaN, 5),
                        Target.timesLess("", 0, 20, 5),
                        Target.within("", Double.NaN, 10, "ms", 1.5),
                        Target.atMost("", Double.NaN, 100, "MB", 250)))
                .extracting(Target::verdict)
                .containsOnly(Target.Verdict.NOT_MEASURED);
    }
}
