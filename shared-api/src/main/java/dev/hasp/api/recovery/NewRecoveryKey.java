package dev.hasp.api.recovery;

import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.PasswordContainer;
import dev.hasp.crypto.recovery.ResetClaim;

/**
 * What the server keeps in place of a recovery key.
 *
 * @param secrets the account's secrets, under the recovery key
 */
public record NewRecoveryKey(Bytes verifyingKey, PasswordContainer secrets) {
    public NewRecoveryKey {
        ResetClaim.checkVerifyingKey(verifyingKey);
    }
}
