package dev.hasp.auth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hasp.api.account.Credentials;
import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.error.ProblemException;
import dev.hasp.api.login.Device;
import dev.hasp.api.login.DeviceId;
import dev.hasp.crypto.Password;
import dev.hasp.crypto.PasswordContainer;
import dev.hasp.crypto.PasswordKey;
import dev.hasp.crypto.Pbkdf2Params;
import dev.hasp.crypto.RsaPrivateKey;
import dev.hasp.crypto.Secret;
import dev.hasp.crypto.srp.SrpVerifier;
import dev.hasp.service.keys.KeyRing;
import dev.hasp.service.keys.ServerKey;
import java.security.SecureRandom;
import java.time.Instant;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** Values that the tests of the rules share. Passwords take one iteration, and the two key pairs are made once. */
public final class Samples {

    public static final SecureRandom RANDOM = new SecureRandom();
    public static final Instant NOW = Instant.parse("2030-01-01T00:00:00Z");
    public static final KeyRing KEYS = ring("0001");
    public static final EmailAddress ADA = new EmailAddress("ada@example.com");
    public static final Password PASSWORD = Password.of("a master password");
    public static final RsaPrivateKey KEY = RsaPrivateKey.generate(RANDOM);
    public static final RsaPrivateKey OTHER_KEY = RsaPrivateKey.generate(RANDOM);
    public static final Device LAPTOP = new Device(DeviceId.generate(RANDOM), "laptop");

    private Samples() {}

    public static KeyRing ring(String id) {
        return new KeyRing(List.of(new ServerKey(id, Secret.generate(RANDOM))), RANDOM);
    }

    public static PasswordContainer secrets() {
        return secrets(Pbkdf2Params.generate(1, RANDOM));
    }

    public static PasswordContainer secrets(Pbkdf2Params params) {
        return PasswordContainer.seal(PasswordKey.derive(PASSWORD, params), new byte[8], RANDOM);
    }

    public static Credentials credentials() {
        Pbkdf2Params params = Pbkdf2Params.generate(1, RANDOM);
        return new Credentials(params, SrpVerifier.of(PASSWORD, params));
    }

    public static void assertRefused(ErrorCode code, String why, ThrowingCallable call) {
        assertThatThrownBy(call)
                .isInstanceOfSatisfying(
                        ProblemException.class,
                        problem -> assertThat(problem.code()).isEqualTo(code))
                .hasMessageContaining(why);
    }

    public static void assertAllowed(ThrowingCallable call) {
        assertThatCode(call).doesNotThrowAnyException();
    }
}
