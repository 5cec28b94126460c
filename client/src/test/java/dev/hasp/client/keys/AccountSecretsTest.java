package dev.hasp.client.keys;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hasp.api.json.Json;
import dev.hasp.client.error.UntrustedException;
import dev.hasp.client.item.SharedFiles;
import dev.hasp.crypto.Password;
import dev.hasp.crypto.PasswordContainer;
import dev.hasp.crypto.PasswordKey;
import dev.hasp.crypto.Pbkdf2Params;
import dev.hasp.crypto.RsaPrivateKey;
import dev.hasp.crypto.RsaPublicKey;
import java.io.IOException;
import java.nio.file.Files;
import java.security.SecureRandom;
import org.junit.jupiter.api.Test;

class AccountSecretsTest {
    private final SecureRandom random = new SecureRandom();
    private final PasswordKey key = PasswordKey.derive(Password.of("p"), Pbkdf2Params.generate(1, random));

    @Test
    void padlocsSecretsOpenAndAreSealedAgainWhole() throws IOException {
        JsonNode vectors =
                Json.read(Files.readAllBytes(SharedFiles.path("padloc/vectors/account.json")), JsonNode.class);
        assertThat(vectors.get("cases")).isNotEmpty().allSatisfy(vector -> {
            String account = vector.get("account").toString();
            PasswordContainer container = Json.read(account, PasswordContainer.class);
            var masterKey =
                    PasswordKey.derive(Password.of(vector.get("password").asText()), container.keyParams());
            RsaPublicKey publicKey = Json.read(vector.at("/account/publicKey").toString(), RsaPublicKey.class);

            AccountSecrets secrets = AccountSecrets.open(container, masterKey, publicKey, random);

            assertThat(new String(secrets.seal(key, random).open(key), UTF_8))
                    .isEqualTo(vector.get("plaintext").asText());
        });
    }

    @Test
    void newSecretsHavePadlocsShape() {
        JsonNode written =
                Json.read(AccountSecrets.generate(random).seal(key, random).open(key), JsonNode.class);

        assertThat(written.fieldNames())
                .toIterable()
                .containsExactly("privateKey", "signingKey", "favorites", "tags", "kind", "version");
        assertThat(written.get("kind").asText()).isEqualTo("accountsecrets");
    }

    @Test
    void aSwappedPublicKeyIsNoticed() {
        PasswordContainer sealed = AccountSecrets.generate(random).seal(key, random);
        RsaPublicKey other = RsaPrivateKey.generate(random).publicKey();

        assertThatThrownBy(() -> AccountSecrets.open(sealed, key, other, random))
                .isInstanceOf(UntrustedException.class)
                .hasMessageContaining("public key");
    }
}
