package dev.hasp.auth.factor;

import static dev.hasp.auth.Samples.NOW;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.factor.FactorId;
import dev.hasp.api.factor.FactorPurpose;
import dev.hasp.api.factor.FactorType;
import java.util.List;
import java.util.UUID;

/** Factors for the tests of this package and others. */
public final class SampleFactors {

    private SampleFactors() {}

    public static FactorRow pending(FactorType type, FactorPurpose... purposes) {
        return new FactorRow(
                new FactorId(UUID.randomUUID()), new AccountId(UUID.randomUUID()), type, List.of(purposes), "", NOW);
    }

    public static FactorRow active(FactorType type, FactorPurpose... purposes) {
        FactorRow row = pending(type, purposes);
        row.activate(0);
        return row;
    }

    public static UsableFactors usable(FactorRow... factors) {
        return new UsableFactors(List.of(factors));
    }
}
