package dev.hasp.auth.app.recovery;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.account.Account;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.event.Event;
import dev.hasp.api.login.Handshake;
import dev.hasp.api.login.Purpose;
import dev.hasp.api.login.Verification;
import dev.hasp.api.org.OrgDirectory;
import dev.hasp.api.recovery.UndoHandshakes;
import dev.hasp.api.resource.Deletion;
import dev.hasp.crypto.Password;
import dev.hasp.crypto.RsaPrivateKey;
import dev.hasp.crypto.RsaPublicKey;
import dev.hasp.crypto.Secret;
import dev.hasp.testkit.Answer;
import dev.hasp.testkit.RawLogin;
import dev.hasp.testkit.RawMember;
import dev.hasp.testkit.service.ServiceTest;
import io.quarkus.test.junit.QuarkusTest;
import java.util.Comparator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@QuarkusTest
class RecoveryTest extends ServiceTest {
    private RawMember bob;
    private RsaPublicKey unused;

    @BeforeEach
    void signUp() {
        bob = RawMember.signUp();
        unused = RsaPrivateKey.generate(RawLogin.RANDOM).publicKey();
    }

    @Test
    void repeatedRecoveriesCannotFlushTheRealState() {
        for (int i = 0; i < 10; i++) {
            bob.recover();
        }

        recoverWith(token(Purpose.RECOVER), unused).isRefused(ErrorCode.CONFLICT, "10 times");

        assertThat(bob.undo().get("/v1/account").as(Account.class))
                .returns(bob.user().account().privateVault(), Account::privateVault)
                .returns(bob.user().account().secrets(), Account::secrets);
    }

    @Test
    void aSoleOwnerHearsOfThatBeforeBeingToldToGiveUpTheOrganization() {
        peers.when(OrgDirectory.class, orgs -> orgs.checkMayLeaveAll(null))
                .thenRefuse(ErrorCode.WOULD_LOCK_OUT, "Acme");
        bob.recover();

        bob.undo().deleteAccount(false).isRefused(ErrorCode.CONFLICT, "can be undone");
    }

    @Test
    void aRecoveryNeedsItsOwnTokenOnceAndAKeyThatTheAccountNeverHad() {
        bob.startUndo().isRefused(ErrorCode.NOT_FOUND, "not recovered");
        recoverWith(token(Purpose.LOGIN), unused).isRefused(ErrorCode.VERIFICATION_ENDED, "");
        Secret unanswered = bob.user()
                .login()
                .ask(Purpose.RECOVER, bob.user().device().id())
                .as(Verification.class)
                .token();
        recoverWith(unanswered, unused).isRefused(ErrorCode.VERIFICATION_ENDED, "");
        Secret token = bob.user()
                .login()
                .answer(unanswered, bob.user().login().nextCode().get())
                .as(Verification.class)
                .token();
        recoverWith(token, bob.key().publicKey()).isRefused(ErrorCode.INVALID_REQUEST, "new key pair");

        recoverWith(token, unused).hasStatus(200);

        recoverWith(token, unused).isRefused(ErrorCode.VERIFICATION_ENDED, "");
        recoverWith(token(Purpose.RECOVER), bob.key().publicKey()).isRefused(ErrorCode.INVALID_REQUEST, "new key pair");
    }

    @Test
    void theOthersHearOfTheNewKeyAndThenOfTheOldOneAgain() {
        RawMember recovered = bob.recover();
        bob.undo();

        assertThat(events.published(Event.AccountChanged.class))
                .filteredOn(event -> event.account().equals(bob.id()))
                .isSortedAccordingTo(Comparator.comparing(Event.AccountChanged::number))
                .extracting(Event.AccountChanged::publicKey)
                .containsExactly(
                        recovered.key().publicKey().der(), bob.key().publicKey().der());
    }

    @Test
    void afterThirtyDaysNotEvenAnUndoingUnderWayCanFinishAndOnlyTheOldVaultIsPurged() {
        var oldVault = new Event.VaultPurged(bob.user().account().privateVault());
        var newVault = new Event.VaultPurged(bob.recover().user().account().privateVault());

        sweepAfter(Deletion.GRACE.minus(MOMENT));
        Handshake begun = bob.startUndo().as(UndoHandshakes.class).handshakes().get(0);
        assertThat(events.published(Event.VaultPurged.class)).doesNotContain(oldVault);

        clock.advance(MOMENT);
        bob.user().prove(begun).isRefused(ErrorCode.HANDSHAKE_ENDED, "expired");
        bob.startUndo().isRefused(ErrorCode.NOT_FOUND, "in the last 30 days");

        sweepAfter(MOMENT);
        assertThat(events.published(Event.VaultPurged.class))
                .containsOnlyOnce(oldVault)
                .doesNotContain(newVault);
    }

    @Test
    void aKeyOfAStateThatWasPurgedStillCannotComeBack() {
        bob.recover();
        sweepAfter(Deletion.GRACE.plus(MOMENT));

        recoverWith(token(Purpose.RECOVER), bob.key().publicKey()).isRefused(ErrorCode.INVALID_REQUEST, "new key pair");
    }

    private Secret token(Purpose purpose) {
        return bob.user().login().verifiedToken(purpose);
    }

    private Answer recoverWith(Secret token, RsaPublicKey key) {
        return bob.askRecovery(token, key, Password.of("another password"), RawLogin.newDevice());
    }
}
