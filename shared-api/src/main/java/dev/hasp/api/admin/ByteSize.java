package dev.hasp.api.admin;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;

/** Sizes for a person to read. */
public final class ByteSize {
    private static final List<String> UNITS = List.of("B", "kB", "MB", "GB", "TB");

    private ByteSize() {}

    /** In powers of 1,000, with at most one decimal. */
    public static String of(long bytes) {
        int power = Math.min((Long.toString(bytes).length() - 1) / 3, UNITS.size() - 1);
        BigDecimal amount = BigDecimal.valueOf(bytes, 3 * power).setScale(1, RoundingMode.DOWN);
        return amount.stripTrailingZeros().toPlainString() + " " + UNITS.get(power);
    }
}
