package dev.hasp.client.keys;

import dev.hasp.api.json.BadJsonException;
import dev.hasp.api.json.Json;
import dev.hasp.client.error.UntrustedException;
import dev.hasp.crypto.DecryptionException;
import dev.hasp.crypto.HmacKey;
import dev.hasp.crypto.PasswordContainer;
import dev.hasp.crypto.PasswordKey;
import dev.hasp.crypto.RsaPrivateKey;
import dev.hasp.crypto.RsaPublicKey;
import dev.hasp.crypto.Secret;
import java.security.SecureRandom;
import java.util.List;

/** Padloc's {@code accountsecrets}. The plaintext is kept as it was read, so sealing it again drops nothing. */
public final class AccountSecrets {
    private final Secret plaintext;
    private final Known keys;

    private AccountSecrets(Secret plaintext, Known keys) {
        this.plaintext = plaintext;
        this.keys = keys;
    }

    public static AccountSecrets generate(SecureRandom random) {
        RsaPrivateKey privateKey = RsaPrivateKey.generate(random);
        var fresh = new Fresh(privateKey, HmacKey.generate(random), List.of(), List.of(), "accountsecrets", "4.0.0");
        return new AccountSecrets(Secret.of(Json.write(fresh)), new Known(privateKey, fresh.signingKey()));
    }

    /** @throws UntrustedException unless the key opens the container, and it holds the other half of the public key */
    public static AccountSecrets open(
            PasswordContainer container, PasswordKey key, RsaPublicKey publicKey, SecureRandom random) {
        try {
            byte[] plaintext = container.open(key);
            Known keys = Json.read(plaintext, Known.class);
            if (!keys.privateKey().matches(publicKey, random)) {
                throw new UntrustedException("The account's public key does not belong to its private key");
            }
            return new AccountSecrets(Secret.of(plaintext), keys);
        } catch (DecryptionException | BadJsonException e) {
            throw new UntrustedException("The account's secrets cannot be opened: " + e.getMessage());
        }
    }

    public PasswordContainer seal(PasswordKey key, SecureRandom random) {
        return PasswordContainer.seal(key, plaintext.reveal(), random);
    }

    public RsaPrivateKey privateKey() {
        return keys.privateKey();
    }

    public HmacKey signingKey() {
        return keys.signingKey();
    }

    record Known(RsaPrivateKey privateKey, HmacKey signingKey) {}

    record Fresh(
            RsaPrivateKey privateKey,
            HmacKey signingKey,
            List<String> favorites,
            List<String> tags,
            String kind,
            String version) {}
}
