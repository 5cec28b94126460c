package dev.hasp.auth.keystore;

import static dev.hasp.auth.Samples.assertAllowed;
import static dev.hasp.auth.Samples.assertRefused;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.factor.FactorPurpose;
import dev.hasp.api.factor.FactorType;
import dev.hasp.api.resource.Page;
import dev.hasp.auth.factor.FactorRow;
import dev.hasp.auth.factor.SampleFactors;
import org.junit.jupiter.api.Test;

class KeyStoreRulesTest {

    @Test
    void anEntryGoesOnlyBehindAUsableFactorForQuickUnlock() {
        FactorRow unlock = SampleFactors.active(FactorType.PUBLIC_KEY, FactorPurpose.KEY_STORE);
        FactorRow login = SampleFactors.active(FactorType.TOTP, FactorPurpose.LOGIN);

        assertAllowed(() -> KeyStoreRules.checkFactor(SampleFactors.usable(login, unlock), unlock.id()));
        assertRefused(
                ErrorCode.NOT_FOUND,
                "key_store",
                () -> KeyStoreRules.checkFactor(SampleFactors.usable(login, unlock), login.id()));
        assertRefused(
                ErrorCode.NOT_FOUND,
                "key_store",
                () -> KeyStoreRules.checkFactor(SampleFactors.usable(login), unlock.id()));
    }

    @Test
    void theStoreHoldsOnePage() {
        assertAllowed(() -> KeyStoreRules.checkRoom(Page.SIZE - 1));
        assertRefused(ErrorCode.CONFLICT, "delete one first", () -> KeyStoreRules.checkRoom(Page.SIZE));
    }
}
