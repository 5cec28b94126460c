package dev.hasp.auth.account;

import static dev.hasp.auth.Samples.NOW;
import static dev.hasp.auth.Samples.RANDOM;
import static dev.hasp.auth.Samples.assertAllowed;
import static dev.hasp.auth.Samples.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.account.AccountUpdate;
import dev.hasp.api.account.Credentials;
import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.account.PendingPassword;
import dev.hasp.api.admin.Suspension;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.login.Purpose;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.session.Caller;
import dev.hasp.auth.Samples;
import dev.hasp.crypto.PasswordContainer;
import java.time.Instant;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class AccountRulesTest {

    private final AccountRow ada = SampleAccounts.ada();

    @Test
    void aChangeNeedsTheNewestRevisionOfALiveAccount() {
        Revision seen = ada.revision();
        assertThat(AccountRules.requireSeen(Optional.of(ada), seen)).isSameAs(ada);
        assertRefused(
                ErrorCode.STALE_REVISION, "read it again", () -> AccountRules.requireSeen(Optional.empty(), seen));

        ada.raiseRevision(NOW, RANDOM);

        assertRefused(
                ErrorCode.STALE_REVISION, "read it again", () -> AccountRules.requireSeen(Optional.of(ada), seen));
    }

    @Test
    void aCallerFromBeforeARecoveryNoLongerOwnsTheAccount() {
        Caller caller = SampleAccounts.caller(ada);
        assertThat(AccountRules.requireOwn(Optional.of(ada), caller)).isSameAs(ada);

        SampleAccounts.recover(ada);

        assertRefused(ErrorCode.SESSION_ENDED, "log in again", () -> AccountRules.requireOwn(Optional.of(ada), caller));
    }

    @Test
    void onlyNewSecretsWithANewStampMeanANewPassword() {
        PasswordContainer same = ada.state().container();
        PasswordContainer other = Samples.secrets(same.keyParams());
        Instant later = NOW.plusMillis(1);

        assertThat(AccountRules.isUnderNewPassword(ada, update(other, later))).isTrue();
        assertThat(AccountRules.isUnderNewPassword(ada, update(same, later))).isFalse();
        assertThat(AccountRules.isUnderNewPassword(ada, update(other, NOW))).isFalse();
        assertThat(AccountRules.isUnderNewPassword(ada, update(other, null))).isFalse();
    }

    @Test
    void aPadlocPasswordChangeNeedsItsFirstHalfAndASaltOfItsOwn() {
        Credentials next = Samples.credentials();
        var held = Optional.of(
                PendingPasswordRow.hold(new PendingPassword(next, NOW), ada.revision(), Optional.empty(), NOW));
        AccountUpdate update = update(Samples.secrets(), NOW);
        AccountUpdate sameSalt = update(Samples.secrets(next.keyParams()), NOW);

        assertThat(AccountRules.requirePending(ada, update, held, NOW)).isEqualTo(next);
        assertRefused(
                ErrorCode.CONFLICT,
                "the old one still holds",
                () -> AccountRules.requirePending(ada, update, Optional.empty(), NOW));
        assertRefused(
                ErrorCode.INVALID_REQUEST,
                "different salts",
                () -> AccountRules.requirePending(ada, sameSalt, held, NOW));
    }

    @Test
    void anotherSpellingIsNoNewAddress() {
        assertRefused(
                ErrorCode.INVALID_REQUEST,
                "already",
                () -> AccountRules.checkOtherAddress(ada, new EmailAddress("ADA@example.com")));
        assertAllowed(() -> AccountRules.checkOtherAddress(ada, new EmailAddress("bob@example.com")));
    }

    @Test
    void aResetEndsEveryProofButThatOfAnUndoing() {
        long issued = ada.toLogin().epoch();
        assertThat(Purpose.values()).allMatch(purpose -> ada.toLogin().honours(issued, purpose));

        SampleAccounts.resetPassword(ada);

        assertThat(Purpose.values())
                .filteredOn(purpose -> ada.toLogin().honours(issued, purpose))
                .containsExactly(Purpose.UNDO_RECOVERY);
    }

    @Test
    void aRecoveryEndsEveryProof() {
        long issued = ada.toLogin().epoch();

        SampleAccounts.recover(ada);

        assertThat(Purpose.values()).noneMatch(purpose -> ada.toLogin().honours(issued, purpose));
    }

    @Test
    void anOperatorsPlaceGoesWithTheirKeysAndComesBackWithThem() {
        ada.makeOperator();
        AccountState before = ada.state();

        SampleAccounts.recover(ada);
        assertThat(ada.isOperator()).isFalse();

        ada.restore(before, 0);
        assertThat(ada.isOperator()).isTrue();
    }

    @Test
    void aSuspensionWithoutAReasonCountsUntilTheAccountIsNamedAnOperator() {
        ada.setTerms(ada.terms().suspended(new Suspension("")));
        assertRefused(ErrorCode.ACCOUNT_SUSPENDED, "its data is kept", ada.toLogin()::checkNotSuspended);

        ada.makeOperator();

        assertAllowed(ada.toLogin()::checkNotSuspended);
    }

    private static AccountUpdate update(PasswordContainer secrets, Instant stamp) {
        return new AccountUpdate("Ada", secrets, null, stamp);
    }
}
