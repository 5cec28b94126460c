package dev.hasp.auth.account;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hasp.api.account.AccountUpdate;
import dev.hasp.api.account.Credentials;
import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.account.Signup;
import dev.hasp.api.login.Device;
import dev.hasp.api.login.DeviceId;
import dev.hasp.crypto.Password;
import dev.hasp.crypto.PasswordContainer;
import dev.hasp.crypto.PasswordKey;
import dev.hasp.crypto.Pbkdf2Params;
import dev.hasp.crypto.RsaPrivateKey;
import dev.hasp.crypto.RsaPublicKey;
import dev.hasp.crypto.Secret;
import dev.hasp.crypto.srp.SrpVerifier;
import java.security.SecureRandom;
import java.time.Instant;
import org.junit.jupiter.api.Test;

class AccountRowTest {
    private static final SecureRandom RANDOM = new SecureRandom();
    private static final Password PASSWORD = Password.of("a master password");
    private static final RsaPublicKey PUBLIC_KEY =
            RsaPrivateKey.generate(RANDOM).publicKey();

    private final PasswordKey key = newKey();
    private final Pbkdf2Params login = Pbkdf2Params.generate(1, RANDOM);
    private final Signup signup = new Signup(
            new EmailAddress("Ada@Example.com"),
            Secret.generate(RANDOM),
            "Ada",
            PUBLIC_KEY,
            secrets(key),
            new Credentials(login, SrpVerifier.of(PASSWORD, login)),
            new Device(DeviceId.generate(RANDOM), "laptop"));
    private final AccountRow row = new AccountRow(signup, Instant.EPOCH, RANDOM);

    @Test
    void itGivesBackWhatWasSentAsItWasTyped() {
        assertThat(row.toAccount().email().text()).isEqualTo("Ada@Example.com");
        assertThat(row.toAccount().secrets()).isEqualTo(signup.secrets());
        assertThat(row.toAccount().publicKey()).isEqualTo(PUBLIC_KEY);
        assertThat(row.toLogin().credentials()).isEqualTo(signup.credentials());
    }

    @Test
    void anUpdateMayReplaceTheSecretsButNotTheirPassword() {
        PasswordContainer resealed = secrets(key);
        var update = new AccountUpdate("Lady Ada", resealed);

        AccountRules.checkSamePassword(row, update);
        row.update(update, signup.credentials());

        assertThatThrownBy(() -> AccountRules.checkSamePassword(row, new AccountUpdate("Eve", secrets(newKey()))))
                .hasMessageContaining("password change");
        assertThat(row.toAccount().name()).isEqualTo("Lady Ada");
        assertThat(row.toAccount().secrets()).isEqualTo(resealed);
    }

    private static PasswordKey newKey() {
        return PasswordKey.derive(PASSWORD, Pbkdf2Params.generate(1, RANDOM));
    }

    private static PasswordContainer secrets(PasswordKey key) {
        return PasswordContainer.seal(key, new byte[8], RANDOM);
    }
}
