package dev.hasp.bench.report;

import java.util.Collection;

/** Of measured values. There being none gives NaN, which a report shows as not measured. */
public final class Statistics {

    private Statistics() {}

    public static double median(Collection<Double> values) {
        return percentile(values, 50);
    }

    /** By nearest rank, as Padloc's driver does. */
    public static double percentile(Collection<Double> values, int percent) {
        double[] sorted =
                values.stream().mapToDouble(Double::doubleValue).sorted().toArray();
        return sorted.length == 0 ? Double.NaN : sorted[(int) Math.ceil(sorted.length * (long) percent / 100.0) - 1];
    }
}
