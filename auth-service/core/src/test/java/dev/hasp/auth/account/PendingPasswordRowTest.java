package dev.hasp.auth.account;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hasp.api.account.AccountUpdate;
import dev.hasp.api.account.Credentials;
import dev.hasp.api.account.PendingPassword;
import dev.hasp.api.resource.Revision;
import dev.hasp.crypto.Password;
import dev.hasp.crypto.PasswordContainer;
import dev.hasp.crypto.PasswordKey;
import dev.hasp.crypto.Pbkdf2Params;
import dev.hasp.crypto.srp.SrpVerifier;
import java.security.SecureRandom;
import java.time.Instant;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class PendingPasswordRowTest {
    private static final SecureRandom RANDOM = new SecureRandom();
    private static final Instant NOW = Instant.parse("2030-01-01T00:00:00Z");
    private static final Password PASSWORD = Password.of("a new master password");
    private static final Pbkdf2Params PARAMS = Pbkdf2Params.generate(1, RANDOM);
    private static final Credentials CREDENTIALS = new Credentials(PARAMS, SrpVerifier.of(PASSWORD, PARAMS));
    private static final Revision REVISION = Revision.NONE.next(RANDOM);

    private final PendingPasswordRow first = held(10, Optional.empty());

    @Test
    void theyGoOnlyWithSecretsThatWereSealedBeforeTheyWereSent() {
        assertThat(first.credentialsFor(sealedAt(9), REVISION, NOW)).contains(CREDENTIALS);
        assertThat(first.credentialsFor(sealedAt(11), REVISION, NOW)).isEmpty();
    }

    @Test
    void timeAndAnyChangeOfTheAccountEndThem() {
        assertThat(first.credentialsFor(sealedAt(9), REVISION, NOW.plus(PendingPasswordRow.LIFETIME)))
                .isEmpty();
        assertThat(first.credentialsFor(sealedAt(9), REVISION.next(RANDOM), NOW))
                .isEmpty();
    }

    @Test
    void neitherHalfOfAnEarlierAttemptPairsWithALaterOne() {
        PendingPasswordRow second = held(20, Optional.of(first));

        assertThat(second.credentialsFor(sealedAt(9), REVISION, NOW)).isEmpty();
        assertThat(second.credentialsFor(sealedAt(19), REVISION, NOW)).contains(CREDENTIALS);
        assertThatThrownBy(() -> held(10, Optional.of(second))).hasMessageContaining("later change");
    }

    private static PendingPasswordRow held(int second, Optional<PendingPasswordRow> earlier) {
        var pending = new PendingPassword(CREDENTIALS, NOW.plusSeconds(second));
        return PendingPasswordRow.hold(pending, REVISION, earlier, NOW);
    }

    private static AccountUpdate sealedAt(int second) {
        PasswordContainer secrets = PasswordContainer.seal(PasswordKey.derive(PASSWORD, PARAMS), new byte[8], RANDOM);
        return new AccountUpdate("Ada", secrets, null, NOW.plusSeconds(second));
    }
}
