package dev.hasp.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.hasp.api.account.Account;
import dev.hasp.api.account.AccountId;
import dev.hasp.api.account.AccountSettings;
import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.json.Json;
import dev.hasp.api.login.DeviceId;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.session.SessionId;
import dev.hasp.api.vault.VaultId;
import dev.hasp.client.keys.AccountSecrets;
import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.HmacKey;
import dev.hasp.crypto.Password;
import dev.hasp.crypto.PasswordKey;
import dev.hasp.crypto.Pbkdf2Params;
import dev.hasp.crypto.Secret;
import java.security.SecureRandom;
import java.time.Instant;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class SavedLoginTest {
    private final SecureRandom random = new SecureRandom();
    private final HaspClient client =
            HaspClient.builder("https://example.com").allowWeakKeyDerivation().build();
    private final PasswordKey key = PasswordKey.derive(Password.of("right"), Pbkdf2Params.generate(1, random));
    private final AccountSecrets secrets = AccountSecrets.generate(random);
    private final HmacKey sessionKey = HmacKey.generate(random);
    private final DeviceId device = DeviceId.generate(random);
    private final UUID id = new UUID(1, 2);
    private final Account account = new Account(
            new AccountId(id),
            new EmailAddress("ada@example.com"),
            "Ada",
            secrets.privateKey().publicKey(),
            secrets.seal(key, random),
            new VaultId(id),
            AccountSettings.DEFAULT,
            Instant.EPOCH,
            Instant.EPOCH,
            Revision.NONE);
    private final String saved =
            Json.writeText(SavedLogin.seal(account, new SessionId(id), sessionKey, device, key, random));

    @Test
    void holdsNoSecretInTheClear() {
        assertThat(saved)
                .doesNotContain(
                        device.text(),
                        Bytes.utf8(device.text()).toBase64(),
                        sessionKey.secret().revealBase64(),
                        key.key().secret().revealBase64(),
                        secrets.privateKey().der().revealBase64());
    }

    @Test
    void aWrappedKeyUnlocksOnlyWithItsWrappingKey() {
        LockedAccount locked = client.restore(saved);
        Secret wrapping = Secret.generate(random);
        Bytes wrapped = locked.unlock(Password.of("right")).wrapKey(wrapping);

        assertThat(locked.unlock(wrapping, wrapped)).isPresent();
        assertThat(locked.unlock(Secret.generate(random), wrapped)).isEmpty();
    }

    @Test
    void aLaterFormatIsRefusedByName() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> client.restore(saved.replaceFirst("\"format\":1", "\"format\":2")))
                .withMessageContaining("later release");
    }
}
