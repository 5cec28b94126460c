package dev.hasp.auth.verification;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.factor.FactorId;
import dev.hasp.api.login.FactorChoice;
import dev.hasp.api.login.Purpose;
import dev.hasp.api.login.VerificationRequest;
import dev.hasp.crypto.Secret;
import java.security.SecureRandom;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class VerificationRowTest {
    private static final Instant NOW = Instant.EPOCH;
    private static final Optional<AccountId> ACCOUNT = Optional.of(new AccountId(UUID.randomUUID()));

    @Test
    void theThirdWrongAnswerClosesIt() {
        VerificationRow row = row(Purpose.LOGIN, ACCOUNT);
        row.answer(false);
        row.answer(false);
        assertThat(row.isOpen(NOW)).isTrue();

        row.answer(false);
        assertThat(row.isOpen(NOW)).isFalse();
        assertThat(row.isVerified()).isFalse();
    }

    @ParameterizedTest
    @EnumSource
    void onceVerifiedItIsGoodForItsOwnPurposeAlone(Purpose purpose) {
        VerificationRow row = row(purpose, ACCOUNT);
        assertThat(Purpose.values()).noneMatch(wanted -> VerificationRules.isGoodFor(row, wanted, NOW));

        row.answer(true);
        assertThat(Purpose.values())
                .filteredOn(wanted -> VerificationRules.isGoodFor(row, wanted, NOW))
                .containsExactly(purpose);
        assertThat(row.triesLeft()).isEqualTo(VerificationRow.TRIES);
    }

    @Test
    void theLoginTokenOfAnAddressWithoutAnAccountServesSignupToo() {
        VerificationRow row = row(Purpose.LOGIN, Optional.empty());
        row.answer(true);

        assertThat(Purpose.values())
                .filteredOn(wanted -> VerificationRules.isGoodFor(row, wanted, NOW))
                .containsExactly(Purpose.SIGNUP, Purpose.LOGIN);
    }

    private static VerificationRow row(Purpose purpose, Optional<AccountId> account) {
        FactorChoice factor = purpose == Purpose.KEY_STORE || purpose == Purpose.TEST_FACTOR
                ? FactorChoice.of(new FactorId(UUID.randomUUID()))
                : null;
        var request = new VerificationRequest(new EmailAddress("ada@example.com"), purpose, null, factor);
        return new VerificationRow(Secret.generate(new SecureRandom()), request, account, NOW);
    }
}
