package dev.hasp.bench.report;

import static dev.hasp.bench.report.MarkdownTable.number;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The windows of the part {@code load}, and the tables that are made of them. */
final class LoadTables {

    /** The cluster may fall short of a target if it is this near to its floor, and still this many times cheaper. */
    private static final double NEAR_FLOOR = 1.5;

    private static final double LEAST_RATIO = 2;

    private final Map<LoadRow, List<LoadRound>> rounds = new TreeMap<>(LoadRow.ORDER);
    private final Map<LoadRow, List<WindowFigures>> firstMinute = new TreeMap<>(LoadRow.ORDER);

    void add(LoadRow row, LoadRound round) {
        rounds.computeIfAbsent(row, any -> new ArrayList<>()).add(round);
    }

    void addFirstMinute(LoadRow row, WindowFigures window) {
        firstMinute.computeIfAbsent(row, any -> new ArrayList<>()).add(window);
    }

    Optional<LoadRound> mean(LoadRow row) {
        return Optional.ofNullable(rounds.get(row)).map(LoadRound::mean);
    }

    boolean missesATarget() {
        return rounds.keySet().stream().anyMatch(row -> verdict(row) == PerformanceTarget.Verdict.MISSED);
    }

    double peakMegabytes(ServerShape shape) {
        return rounds.entrySet().stream()
                .filter(row -> row.getKey().shape() == shape)
                .mapToDouble(row -> LoadRound.mean(row.getValue()).window().peakMegabytes())
                .max()
                .orElse(Double.NaN);
    }

    /** How many times less CPU than Padloc's server, with the lowest and the highest of the rounds. */
    MarkdownTable ratios(ServerShape shape) {
        var table = new MarkdownTable(
                "Work",
                "Native API",
                "Target",
                "Times its floor",
                "Result",
                "Padloc's protocol",
                "Target",
                "Times its floor",
                "Result");
        compared()
                .filter(row -> row.shape() == shape)
                .map(LoadRow::workload)
                .distinct()
                .sorted()
                .forEach(workload -> table.add(Stream.of(
                                Stream.of(workload.title()),
                                ratioCells(new LoadRow(shape, ClientProtocol.NATIVE, workload)),
                                ratioCells(new LoadRow(shape, ClientProtocol.PADLOC, workload)))
                        .flatMap(cells -> cells)
                        .toArray(String[]::new)));
        return table;
    }

    MarkdownTable floors() {
        var table = new MarkdownTable(
                "Work", "CPU ms", "Padloc's", "Floor", "Stores", "Arithmetic", "Sockets", "Processes");
        compared().forEach(row -> {
            LoadRound mean = mean(row).orElseThrow();
            table.add(
                    row.toString(),
                    number(mean.window().cost()),
                    number(mean.padlocMillis()),
                    number(mean.floorMillis()),
                    number(mean.window().storeMillis()),
                    number(mean.bare().arithmeticMillis()),
                    number(mean.bare().socketMillis()),
                    Stream.of(mean.window().applications(), mean.window().stores())
                            .flatMap(millis -> new TreeMap<>(millis).entrySet().stream())
                            .map(process -> process.getKey() + " " + number(process.getValue()))
                            .collect(Collectors.joining(", ")));
        });
        return table;
    }

    MarkdownTable firstMinute() {
        var table = new MarkdownTable(
                "Work", "Per second", "p50 ms", "p99 ms", "CPU ms", "Compiling", "Times the warm CPU");
        firstMinute.forEach((row, windows) -> {
            WindowFigures cold = WindowFigures.together(windows);
            table.add(
                    row.toString(),
                    number(cold.perSecond()),
                    number(cold.p50()),
                    number(cold.p99()),
                    number(cold.cost()),
                    number(cold.compilerMillis()),
                    number(mean(row)
                            .map(warm -> cold.cost() / warm.window().cost())
                            .orElse(Double.NaN)));
        });
        return table;
    }

    MarkdownTable workloads() {
        var table = new MarkdownTable(
                "Work", "Per second", "p50 ms", "p99 ms", "CPU ms", "Server's", "Stores'", "Compiling", "Failed");
        rounds.forEach((row, measured) -> {
            WindowFigures all = LoadRound.mean(measured).window();
            table.add(
                    row.toString(),
                    number(all.perSecond()),
                    number(all.p50()),
                    number(all.p99()),
                    number(all.serverMillis() + all.storeMillis()),
                    number(all.serverMillis()),
                    number(all.storeMillis()),
                    number(row.shape() == ServerShape.PADLOC ? Double.NaN : all.compilerMillis()),
                    Long.toString(all.errors().values().stream().reduce(0L, Long::sum)));
        });
        return table;
    }

    private Stream<LoadRow> compared() {
        return rounds.keySet().stream()
                .filter(row -> row.shape() != ServerShape.PADLOC && row.workload() != Workload.CONTEND);
    }

    private Stream<String> ratioCells(LoadRow row) {
        LoadRound mean = mean(row).orElse(null);
        if (mean == null) {
            return Stream.of("–", "–", "–", "–");
        }
        DoubleSummaryStatistics spread = rounds.getOrDefault(row, List.of()).stream()
                .collect(Collectors.summarizingDouble(LoadRound::timesLess));
        int target = row.workload().factor(row.shape(), row.protocol());
        return Stream.of(
                number(mean.timesLess())
                        + (Double.isFinite(mean.timesLess())
                                ? " (" + number(spread.getMin()) + " to " + number(spread.getMax()) + ")"
                                : ""),
                target == 0 ? "–" : Integer.toString(target),
                number(mean.timesFloor()),
                target == 0 ? "–" : verdict(row).text());
    }

    private PerformanceTarget.Verdict verdict(LoadRow row) {
        LoadRound mean = mean(row).orElseThrow();
        double ratio = mean.timesLess();
        int target = row.workload().factor(row.shape(), row.protocol());
        boolean isNearFloor =
                row.shape() == ServerShape.CLUSTER && ratio >= LEAST_RATIO && mean.timesFloor() <= NEAR_FLOOR;
        return ratio < target && isNearFloor
                ? PerformanceTarget.Verdict.NEAR_ITS_FLOOR
                : PerformanceTarget.Verdict.of(ratio, ratio >= target);
    }
}
