package dev.hasp.bench.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BenchReportTest {

    private static final LoadRow CLUSTER_READ = new LoadRow(ServerShape.CLUSTER, ClientProtocol.NATIVE, Workload.READ);

    private final BenchReport report = new BenchReport(line -> {});

    @Test
    void eachProtocolIsHeldAgainstPadlocByItsOwnTarget() {
        report.add(new LoadRow(ServerShape.STANDALONE, ClientProtocol.PADLOC, Workload.READ), round(3, 1, 32));
        assertThat(report.exitStatus()).isZero();

        report.add(new LoadRow(ServerShape.STANDALONE, ClientProtocol.NATIVE, Workload.READ), round(3, 1, 32));

        assertThat(report.markdown())
                .contains(
                        "vault | 8.00 (8.00 to 8.00) | 10 | 2.00 | **missed** | 8.00 (8.00 to 8.00) | 5 | 2.00 | met |");
        assertThat(report.exitStatus()).isEqualTo(BenchReport.MISSED);
    }

    /** The floor is the stores' cost and 1 ms. */
    @ParameterizedTest
    @CsvSource({
        "CLUSTER, 3, 3, 48, met, 0",
        "CLUSTER, 5, 1, 47.9999, **missed**, 3",
        "CLUSTER, 3, 3, NaN, not measured, 0",
        "CLUSTER, 0, 0, 48, not measured, 0",
        "CLUSTER, 3, 3, 12, near its floor, 0",
        "CLUSTER, 3.1, 3, 24, **missed**, 3",
        "CLUSTER, 3, 3, 11, **missed**, 3",
        "STANDALONE, 3, 3, 12, **missed**, 3"
    })
    void theClusterMayFallShortOnlyNearItsFloorAndAtHalfOfPadlocsCost(
            ServerShape shape, double server, double stores, double padloc, String result, int status) {
        report.add(new LoadRow(shape, ClientProtocol.NATIVE, Workload.READ), round(server, stores, padloc));

        assertThat(report.markdown()).contains("| " + result + " |");
        assertThat(report.exitStatus()).isEqualTo(status);
    }

    @Test
    void allRoundsCountAndShowTheirSpread() {
        report.add(CLUSTER_READ, round(1, 1, 20));
        report.add(CLUSTER_READ, round(3, 1, 28));

        assertThat(report.markdown())
                .contains("| 8.00 (7.00 to 10.0) | 8 | 1.50 | met |")
                .contains("read | 3.00 | 24.0 | 2.00 | 1.00 | 0.75 | 0.25 | vault 2.00, postgres 1.00 |");
    }

    @Test
    void theFirstMinuteIsItsCpuOverItsOperations() {
        report.addFirstMinute(CLUSTER_READ, window(10, 99, 1, Map.of()));
        report.addFirstMinute(CLUSTER_READ, window(90, 9, 1, Map.of()));
        report.add(CLUSTER_READ, round(1, 1, 20));

        assertThat(report.markdown()).contains("| 19.0 | 0.00 | 9.50 |");
    }

    @Test
    void aWindowWithAFailureGetsNoVerdict() {
        report.add(CLUSTER_READ, failing());

        assertThat(report.markdown()).contains("| not measured |").doesNotContain("| met |");
    }

    @Test
    void aLaterRoundDoesNotEraseAFailure() {
        report.add(CLUSTER_READ, failing());
        report.add(CLUSTER_READ, round(1, 1, 32));

        assertThat(report.markdown()).contains("- Cluster, native API, read: 2 times 503", "| not measured |");
        assertThat(report.exitStatus()).isEqualTo(BenchReport.FAILED);
    }

    private static LoadRound failing() {
        return new LoadRound(window(100, 1, 1, Map.of("503", 2L)), 32, new LoadRound.Bare(0, 0));
    }

    private static LoadRound round(double server, double stores, double padloc) {
        return new LoadRound(window(100, server, stores, Map.of()), padloc, new LoadRound.Bare(0.75, 0.25));
    }

    private static WindowFigures window(long operations, double server, double stores, Map<String, Long> errors) {
        return new WindowFigures(
                operations, 20, 1, 2, Map.of("vault", server), 0, Map.of("postgres", stores), 200, errors);
    }
}
