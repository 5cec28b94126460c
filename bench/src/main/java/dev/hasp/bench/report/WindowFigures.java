package dev.hasp.bench.report;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * One window of load. CPU times are milliseconds for each operation.
 *
 * @param applications CPU by the name of the process
 * @param stores the same
 * @param compilerMillis part of the applications'
 * @param errors how often each failure occurred
 */
public record WindowFigures(
        long operations,
        double perSecond,
        double p50,
        double p99,
        Map<String, Double> applications,
        double compilerMillis,
        Map<String, Double> stores,
        double peakMegabytes,
        Map<String, Long> errors) {

    /** As if they were one window. Of their percentiles, it has the median p50 and the highest p99. */
    static WindowFigures together(List<WindowFigures> windows) {
        long operations = windows.stream().mapToLong(WindowFigures::operations).sum();
        Map<String, Double> applications = new HashMap<>();
        Map<String, Double> stores = new HashMap<>();
        Map<String, Long> errors = new HashMap<>();
        double compiler = 0;
        for (WindowFigures window : windows) {
            double share = (double) window.operations / operations;
            window.applications.forEach((name, millis) -> applications.merge(name, millis * share, Double::sum));
            window.stores.forEach((name, millis) -> stores.merge(name, millis * share, Double::sum));
            window.errors.forEach((error, count) -> errors.merge(error, count, Long::sum));
            compiler += window.compilerMillis * share;
        }
        return new WindowFigures(
                operations,
                operations
                        / windows.stream()
                                .mapToDouble(window -> window.operations / window.perSecond)
                                .sum(),
                Statistics.median(windows.stream().map(WindowFigures::p50).toList()),
                windows.stream().mapToDouble(WindowFigures::p99).max().orElseThrow(),
                applications,
                compiler,
                stores,
                windows.stream().mapToDouble(WindowFigures::peakMegabytes).max().orElseThrow(),
                errors);
    }

    double serverMillis() {
        return applications.values().stream().reduce(0.0, Double::sum);
    }

    double storeMillis() {
        return stores.values().stream().reduce(0.0, Double::sum);
    }

    /** NaN if anything failed, since a refusal costs less than the work and no verdict may rest on it. */
    public double cost() {
        return errors.isEmpty() && operations > 0 ? serverMillis() + storeMillis() : Double.NaN;
    }

    /** For one line of progress. */
    @Override
    public String toString() {
        return "%s/s, p50 %s, p99 %s; CPU %s + %s in stores (compiler %s); %s%s"
                .formatted(
                        MarkdownTable.number(perSecond),
                        MarkdownTable.number(p50, "ms"),
                        MarkdownTable.number(p99, "ms"),
                        MarkdownTable.number(serverMillis(), "ms"),
                        MarkdownTable.number(storeMillis(), "ms"),
                        MarkdownTable.number(compilerMillis, "ms"),
                        MarkdownTable.number(peakMegabytes, "MB"),
                        errors.isEmpty() ? "" : "; FAILED " + errors);
    }
}
