package dev.hasp.auth.account;

import dev.hasp.api.account.Credentials;
import dev.hasp.api.json.Json;
import dev.hasp.api.resource.Ids;
import dev.hasp.crypto.PasswordContainer;
import dev.hasp.crypto.RsaPublicKey;
import jakarta.persistence.Embeddable;
import java.security.SecureRandom;
import java.util.UUID;

/** All that a master password opens, and that a recovery replaces: the keys, the login and the private vault. */
@Embeddable
public record AccountState(String publicKey, String secrets, String credentials, UUID privateVault) {

    /** With a private vault that has never been written. */
    public static AccountState fresh(
            RsaPublicKey publicKey, PasswordContainer secrets, Credentials credentials, SecureRandom random) {
        return new AccountState(
                publicKey.der().toBase64(), Json.writeText(secrets), Json.writeText(credentials), Ids.generate(random));
    }

    public Credentials login() {
        return Json.read(credentials, Credentials.class);
    }

    PasswordContainer container() {
        return Json.read(secrets, PasswordContainer.class);
    }

    AccountState with(PasswordContainer newSecrets, Credentials newCredentials) {
        return new AccountState(publicKey, Json.writeText(newSecrets), Json.writeText(newCredentials), privateVault);
    }
}
