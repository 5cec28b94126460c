package dev.hasp.api.recovery;

import dev.hasp.api.account.Credentials;
import dev.hasp.api.login.Device;
import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.Checks;
import dev.hasp.crypto.PasswordContainer;

/**
 * The account's own secrets under a new password.
 *
 * @param device becomes the only remembered one
 * @param signature the recovery key's
 */
public record ResetPassword(
        ResetId reset, PasswordContainer secrets, Credentials credentials, Device device, Bytes signature) {
    public ResetPassword {
        credentials.checkIndependentOf(secrets);
        Checks.checkRange("the signature's length", signature.length(), 64, 64);
    }
}
