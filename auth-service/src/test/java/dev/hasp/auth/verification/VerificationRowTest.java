package dev.hasp.auth.verification;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.login.Purpose;
import dev.hasp.api.login.VerificationRequest;
import dev.hasp.crypto.Secret;
import java.security.SecureRandom;
import java.time.Instant;
import org.junit.jupiter.api.Test;

class VerificationRowTest {
    private static final Instant NOW = Instant.EPOCH;

    private final Secret token = Secret.generate(new SecureRandom());
    private final VerificationRow row = new VerificationRow(
            token, new VerificationRequest(new EmailAddress("ada@example.com"), Purpose.LOGIN, null), "hash", NOW);

    @Test
    void theThirdWrongAnswerClosesIt() {
        row.answer(hash -> false);
        row.answer(hash -> false);
        assertThat(row.isOpen(NOW)).isTrue();

        row.answer(hash -> false);
        assertThat(row.isOpen(NOW)).isFalse();
        assertThat(row.toVerification(token).verified()).isFalse();
    }

    @Test
    void onceVerifiedItStaysSo() {
        row.answer("hash"::equals);
        row.answer(hash -> false);

        assertThat(row.toVerification(token).verified()).isTrue();
        assertThat(row.triesLeft()).isEqualTo(VerificationRow.TRIES);
    }
}
