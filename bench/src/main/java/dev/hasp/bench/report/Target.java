package dev.hasp.bench.report;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;

/** One of Hasp's figures, what it is held against, and whether that is good enough. */
public record Target(String work, String hasp, String against, String ratio, String goal, Verdict verdict) {

    public enum Verdict {
        MET,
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

    public static Target timesLess(String work, double millis, double padlocMillis, int factor) {
        double ratio = padlocMillis / millis;
        return new Target(
                work,
                Table.number(millis, "ms"),
                Table.number(padlocMillis, "ms"),
                Table.number(ratio, "times less"),
                factor + " times less",
                Verdict.of(ratio, ratio >= factor));
    }

    public static Target within(String work, double figure, double reference, String unit, double factor) {
        double ratio = figure / reference;
        return new Target(
                work,
                Table.number(figure, unit),
                Table.number(reference, unit),
                Table.number(ratio, "times"),
                "at most " + BigDecimal.valueOf(factor).stripTrailingZeros().toPlainString() + " times",
                Verdict.of(ratio, ratio <= factor));
    }

    /** @param reference only for show, and NaN if there is none */
    public static Target atMost(String work, double figure, double reference, String unit, double limit) {
        return new Target(
                work,
                Table.number(figure, unit),
                Table.number(reference, unit),
                Table.number(figure / reference, "times"),
                "at most " + Table.number(limit, unit),
                Verdict.of(figure, figure <= limit));
    }

    static Table table(String against, List<Target> targets) {
        var table = new Table("Work", "Hasp", against, "Ratio", "Target", "Result");
        targets.forEach(row -> table.add(row.work, row.hasp, row.against, row.ratio, row.goal, row.verdict.text()));
        return table;
    }
}
