package dev.hasp.client.keys;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hasp.client.HaspClient;
import dev.hasp.client.error.UntrustedException;
import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.Password;
import dev.hasp.crypto.Pbkdf2Params;
import java.security.SecureRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KeyPolicyTest {
    @ParameterizedTest
    @CsvSource({"599999,16", "600000,15"})
    void weakParametersMustBeAllowedByName(int iterations, int saltBytes) {
        Pbkdf2Params weak = Pbkdf2Params.of(iterations, Bytes.of(new byte[saltBytes]));

        assertThatThrownBy(() -> new KeyPolicy(600_000, false).accept(weak)).isInstanceOf(UntrustedException.class);
        assertThat(new KeyPolicy(1, true).accept(weak)).isEqualTo(weak);
    }

    @Test
    void theCallerIsHeldToTheSameFloor() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> HaspClient.builder("https://example.com")
                        .iterations(599_999)
                        .build())
                .withMessageContaining("600000");
    }

    @Test
    void aMasterPasswordIsNeverEmpty() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> NewPassword.derive(Password.of(""), new KeyPolicy(1, true), new SecureRandom()));
    }
}
