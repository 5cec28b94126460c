package dev.hasp.api.account;

import dev.hasp.api.login.Device;
import dev.hasp.api.resource.Names;
import dev.hasp.crypto.PasswordContainer;
import dev.hasp.crypto.RsaPublicKey;
import dev.hasp.crypto.Secret;

/**
 * A new account.
 *
 * @param token a verified token for this address and the purpose {@code signup}
 * @param device is remembered, so that the login that follows needs no second code
 */
public record Signup(
        EmailAddress email,
        Secret token,
        String name,
        RsaPublicKey publicKey,
        PasswordContainer secrets,
        Credentials credentials,
        Device device) {
    public Signup {
        Names.check("name", name, 0);
        credentials.checkIndependentOf(secrets);
    }
}
