package dev.hasp.auth.keystore;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.factor.FactorId;
import dev.hasp.api.factor.FactorPurpose;
import dev.hasp.api.resource.Page;
import dev.hasp.auth.factor.UsableFactors;

/** When the key store takes another entry. */
final class KeyStoreRules {

    private KeyStoreRules() {}

    static void checkFactor(UsableFactors factors, FactorId id) {
        if (factors.find(id)
                .filter(factor -> factor.serves(FactorPurpose.KEY_STORE))
                .isEmpty()) {
            throw ErrorCode.NOT_FOUND.because("there is no such active factor with the purpose key_store");
        }
    }

    static void checkRoom(int entries) {
        if (entries >= Page.SIZE) {
            throw ErrorCode.CONFLICT.because("the key store holds " + Page.SIZE + " entries; delete one first");
        }
    }
}
