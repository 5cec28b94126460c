package dev.hasp.bench.report;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * What ten million accounts need, worked out from one run's costs on the native API. The constants are assumptions,
 * which docs/internals/performance.md explains.
 *
 * @param accountBytes in PostgreSQL, without the vault's content
 * @param auditBytes of one entry, with its indexes
 */
public record CapacityEstimate(double accountBytes, double auditBytes) {

    private static final double ACCOUNTS = 10e6;
    private static final double PEAK_OVER_MEAN = 4;
    private static final double BUSY = 0.5;
    private static final double VAULT_BYTES = 100e3;
    private static final int HISTORY_DAYS = 30;
    private static final int AUDIT_DAYS = 365;
    private static final int PRIMARY_CORES = 64;

    /** How often the mean account does each in a day. */
    private static final Map<Workload, Double> DAILY = new EnumMap<>(Map.of(
            Workload.LOGIN, 0.2, Workload.SYNC, 24.0, Workload.READ, 1.0, Workload.WRITE, 0.3, Workload.SHARED, 0.2));

    /** Nothing unless standalone has a cost for every workload. */
    String markdown(
            Function<Workload, Optional<WindowFigures>> standalone,
            Function<Workload, Optional<WindowFigures>> cluster) {
        double databaseCores = cores(standalone, WindowFigures::storeMillis);
        if (Double.isNaN(databaseCores)) {
            return "";
        }
        var load = new MarkdownTable("Work", "Per account and day", "Per second at the peak");
        DAILY.forEach((work, times) ->
                load.add(work.title(), MarkdownTable.number(times), MarkdownTable.number(atPeak(times))));

        double writes = daily(Workload.WRITE) + daily(Workload.SHARED);
        double entries = 2 * daily(Workload.LOGIN) + daily(Workload.READ) + writes;
        var needs = new MarkdownTable("Part", "Ten million accounts need", "One primary is full at");
        needs.add(
                "Applications, at standalone's cost",
                MarkdownTable.number(cores(standalone, WindowFigures::serverMillis), "cores"),
                "–");
        needs.add(
                "Applications, at the cluster's cost",
                MarkdownTable.number(cores(cluster, WindowFigures::serverMillis), "cores"),
                "–");
        needs.add(
                "PostgreSQL's CPU",
                MarkdownTable.number(databaseCores, "cores"),
                fullAt(databaseCores / PRIMARY_CORES));
        needs.add(
                "Accounts and heads, " + MarkdownTable.number(accountBytes / 1000, "KB each"),
                stored(accountBytes),
                "–");
        needs.add(
                "Audit log, " + MarkdownTable.number(auditBytes, "bytes an entry"),
                stored(entries * AUDIT_DAYS * auditBytes),
                "–");
        needs.add("Vaults with their history", stored(VAULT_BYTES * (1 + writes * HISTORY_DAYS)), "–");
        return load + "\n" + needs;
    }

    private static double cores(
            Function<Workload, Optional<WindowFigures>> measured, ToDoubleFunction<WindowFigures> millis) {
        return DAILY.keySet().stream()
                .mapToDouble(work -> atPeak(daily(work))
                        * measured.apply(work).map(millis::applyAsDouble).orElse(Double.NaN)
                        / 1000
                        / BUSY)
                .sum();
    }

    private static double daily(Workload work) {
        return requireNonNull(DAILY.get(work));
    }

    private static double atPeak(double timesDaily) {
        return timesDaily * ACCOUNTS / Duration.ofDays(1).toSeconds() * PEAK_OVER_MEAN;
    }

    private static String fullAt(double shareUsed) {
        return MarkdownTable.number(ACCOUNTS / shareUsed / 1e6, "million");
    }

    private static String stored(double bytesPerAccount) {
        return MarkdownTable.number(bytesPerAccount * ACCOUNTS / 1e9, "GB");
    }
}
