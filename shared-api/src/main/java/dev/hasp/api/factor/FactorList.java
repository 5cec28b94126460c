package dev.hasp.api.factor;

import java.util.List;

/**
 * All factors of an account, in the order in which they are offered.
 *
 * @param backupCodes how many are still unused
 */
public record FactorList(List<Factor> items, int backupCodes) {
    public static final int MAX_FACTORS = 100;

    public FactorList {
        items = List.copyOf(items);
    }
}
