package dev.hasp.bench.report;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;

/** One of Hasp's figures, what it is held against, and whether that is good enough. */
public record PerformanceTarget(String work, String hasp, String against, String ratio, String goal, Verdict verdict) {

    public enum Verdict {
        MET,
        NEAR_ITS_FLOOR,
        MISSED,
        NOT_MEASURED;

        static Verdict of(double figure, boolean isMet) {
            return !Double.isFinite(figure) ? NOT_MEASURED : isMet ? MET : MISSED;
        }

        String text() {
            return this == MISSED
                    ? "**missed**"
                    : name().toLowerCase(Locale.ROOT).replace('_', ' ');
        }
    }

    public static PerformanceTarget within(String work, double figure, double reference, String unit, double factor) {
        double ratio = figure / reference;
        return new PerformanceTarget(
                work,
                MarkdownTable.number(figure, unit),
                MarkdownTable.number(reference, unit),
                MarkdownTable.number(ratio, "times"),
                "at most " + BigDecimal.valueOf(factor).stripTrailingZeros().toPlainString() + " times",
                Verdict.of(ratio, ratio <= factor));
    }

    /** @param reference only for show, and NaN if there is none */
    public static PerformanceTarget atMost(String work, double figure, double reference, String unit, double limit) {
        return new PerformanceTarget(
                work,
                MarkdownTable.number(figure, unit),
                MarkdownTable.number(reference, unit),
                MarkdownTable.number(figure / reference, "times"),
                "at most " + MarkdownTable.number(limit, unit),
                Verdict.of(figure, figure <= limit));
    }

    static MarkdownTable table(List<PerformanceTarget> targets) {
        var table = new MarkdownTable("Work", "Hasp", "Against", "Ratio", "Target", "Result");
        targets.forEach(row -> table.add(row.work, row.hasp, row.against, row.ratio, row.goal, row.verdict.text()));
        return table;
    }
}
