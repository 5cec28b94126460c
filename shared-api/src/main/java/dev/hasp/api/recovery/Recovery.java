package dev.hasp.api.recovery;

import dev.hasp.api.account.Credentials;
import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.login.Device;
import dev.hasp.crypto.PasswordContainer;
import dev.hasp.crypto.RsaPublicKey;
import dev.hasp.crypto.Secret;

/**
 * New keys for an account.
 *
 * @param token a verified token for this address and the purpose {@code recover}
 * @param device becomes the only remembered one
 */
public record Recovery(
        EmailAddress email,
        Secret token,
        RsaPublicKey publicKey,
        PasswordContainer secrets,
        Credentials credentials,
        Device device) {
    public Recovery {
        credentials.checkIndependentOf(secrets);
    }
}
