package dev.hasp.auth.app.ratelimit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.account.Account;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.factor.FactorType;
import dev.hasp.api.login.CodeAnswer;
import dev.hasp.api.login.Device;
import dev.hasp.api.login.FactorChoice;
import dev.hasp.api.login.Handshake;
import dev.hasp.api.login.NewSession;
import dev.hasp.api.login.OneTimeCode;
import dev.hasp.api.login.PasswordProof;
import dev.hasp.api.login.Purpose;
import dev.hasp.api.login.Verification;
import dev.hasp.api.login.VerificationRequest;
import dev.hasp.api.recovery.UndoHandshakes;
import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.Password;
import dev.hasp.crypto.RsaPrivateKey;
import dev.hasp.crypto.Secret;
import dev.hasp.crypto.srp.SrpClient;
import dev.hasp.service.limit.Limit;
import dev.hasp.testkit.Answer;
import dev.hasp.testkit.RawLogin;
import dev.hasp.testkit.RawMember;
import dev.hasp.testkit.RawUser;
import dev.hasp.testkit.service.ServiceTest;
import io.quarkus.test.junit.QuarkusTest;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The limits that take a hand in the database to reach. */
@QuarkusTest
class LimitsTest extends ServiceTest {
    private static final long FAR = Instant.parse("2200-01-01T00:00:00Z").toEpochMilli();
    private static final String SPRAYER = "198.51.100.7";

    @AfterEach
    void refill() {
        rows.execute("delete from auth.rate_limits");
    }

    @ParameterizedTest
    @EnumSource(names = {"CODES_PER_SOURCE", "CODES_IN_ALL"})
    void sprayingCodesAcrossAddressesIsStoppedButNotAKnownDevice(Limit limit) {
        RawUser ada = RawUser.signUp();
        RawLogin login = ada.login();

        empty(limit);

        login.post(
                        "/v1/verifications",
                        new VerificationRequest(RawLogin.newAddress().email(), Purpose.SIGNUP, null))
                .isRefused(ErrorCode.RATE_LIMITED, "too many codes");
        verifyOnOwnDevice(ada, Purpose.RECOVER);
    }

    @ParameterizedTest
    @EnumSource(names = {"GUESSES_PER_SOURCE", "GUESSES_IN_ALL"})
    void sprayingGuessesAcrossAddressesIsStopped(Limit limit) {
        guess(RawLogin.newAddress()).isRefused(ErrorCode.WRONG_CODE, "wrong");

        empty(limit);

        guess(RawLogin.newAddress()).isRefused(ErrorCode.RATE_LIMITED, "too many codes");
    }

    @ParameterizedTest
    @EnumSource(names = {"PASSWORDS_PER_SOURCE", "PASSWORDS_IN_ALL"})
    void sprayingPasswordsAcrossAccountsIsStoppedButNotAKnownDevice(Limit limit) {
        RawUser ada = RawUser.signUp();
        wrongPassword(RawUser.signUp()).isRefused(ErrorCode.WRONG_PASSWORD, "wrong");

        empty(limit);

        wrongPassword(ada).isRefused(ErrorCode.RATE_LIMITED, "too many wrong passwords");
        Handshake own = ada.login().handshake(ada.device());
        SrpClient srp = RawLogin.srp(own, RawLogin.PASSWORD);
        var proof = new PasswordProof(own.id(), srp.publicValue(), srp.proof(), ada.device(), true);
        ada.login().postFrom(SPRAYER, "/v1/handshakes/proof", proof).as(NewSession.class);
    }

    @ParameterizedTest
    @EnumSource(names = {"TOKENS_PER_CALLER", "MAILS_PER_CALLER"})
    void evenAKnownDeviceCannotAskWithoutEnd(Limit limit) {
        RawUser ada = RawUser.signUp();
        verifyOnOwnDevice(ada, Purpose.RECOVER);

        empty(limit);

        ada.login().ask(Purpose.RECOVER, ada.device().id()).isRefused(ErrorCode.RATE_LIMITED, "from here");
    }

    @Test
    void aRecoverersDevicesAreStrangersToTheEarlierPassword() {
        RawMember ada = RawMember.signUp();
        Device thiefs = RawLogin.newDevice();
        recoverFrom(thiefs, ada);
        Handshake undoing = adasOwnState(ada);
        wrongPassword(ada.user(), undoing, thiefs).isRefused(ErrorCode.WRONG_PASSWORD, "wrong");

        empty(Limit.PASSWORDS_PER_ACCOUNT);

        wrongPassword(ada.user(), undoing, thiefs).isRefused(ErrorCode.RATE_LIMITED, "for this account");
        // A second recovery makes it a former device, as Ada's is.
        recoverFrom(RawLogin.newDevice(), ada);
        undoing = adasOwnState(ada);
        wrongPassword(ada.user(), undoing, thiefs).isRefused(ErrorCode.RATE_LIMITED, "for this account");
        ada.user().prove(undoing).as(NewSession.class);
    }

    /** The trigger stands for wrong guesses that are counted while the right one is being computed. */
    @Test
    void aRightPasswordThatParallelGuessesHaveOvertakenIsWithheld() {
        RawUser ada = RawUser.signUp();
        rows.execute("""
                create function auth.overtake() returns trigger language plpgsql as $$ begin
                    update auth.rate_limits set full_at = %d where name = 'PASSWORDS_PER_DEVICE'; return null;
                end $$;
                create constraint trigger overtake after update on auth.handshakes
                    deferrable initially deferred for each row execute function auth.overtake()
                """.formatted(FAR));
        try {
            ada.prove(ada.login().handshake(ada.device())).isRefused(ErrorCode.RATE_LIMITED, "on this device");
        } finally {
            rows.execute("drop function auth.overtake cascade");
        }
    }

    @Test
    void withTheirStoreDownGuessesAndMailAreRefusedAndTrafficIsAllowed() {
        RawUser ada = RawUser.signUp();
        rows.execute("alter table auth.rate_limits add constraint down check (false) not valid");
        try {
            ada.login().ask(Purpose.RECOVER, ada.device().id()).isRefused(ErrorCode.UNAVAILABLE, "");
            guess(RawLogin.newAddress()).isRefused(ErrorCode.UNAVAILABLE, "");
            Handshake begun = ada.login().handshake(ada.device());
            ada.prove(begun).isRefused(ErrorCode.UNAVAILABLE, "");
        } finally {
            rows.execute("alter table auth.rate_limits drop constraint down");
        }
    }

    @Test
    void pendingHandshakesAreBoundedAndTheOldestEndsFirst() {
        RawUser ada = RawUser.signUp();
        Handshake oldest = ada.login().handshake(ada.device());
        rows.execute("""
                insert into auth.handshakes (id, account_id, private_value, public_value, tries_left, expires_at)
                select gen_random_uuid(), account_id, '', '', 5, expires_at + interval '1 millisecond'
                from auth.handshakes, generate_series(1, 999) where id = ?
                """, oldest.id().uuid());

        Handshake newest = ada.login().handshake(ada.device());

        assertThat(rows.count(
                        "auth.handshakes where account_id = ?",
                        ada.account().id().uuid()))
                .isEqualTo(1_000);
        ada.prove(oldest).isRefused(ErrorCode.HANDSHAKE_ENDED, "used up");
        ada.prove(newest).as(NewSession.class);
    }

    private void recoverFrom(Device device, RawMember victim) {
        clock.advance(MOMENT);
        victim.askRecovery(
                        victim.user().login().verifiedToken(Purpose.RECOVER),
                        RsaPrivateKey.generate(RawLogin.RANDOM).publicKey(),
                        Password.of("the thief's own"),
                        device)
                .as(Account.class);
    }

    /** An undoing's handshake for the oldest state. */
    private static Handshake adasOwnState(RawMember ada) {
        List<Handshake> kept = ada.startUndo().as(UndoHandshakes.class).handshakes();
        return kept.get(kept.size() - 1);
    }

    private static void verifyOnOwnDevice(RawUser user, Purpose purpose) {
        RawLogin login = user.login();
        Secret token =
                login.ask(purpose, user.device().id()).as(Verification.class).token();
        login.answer(token, login.nextCode().get()).as(Verification.class);
    }

    private static Answer guess(RawLogin at) {
        var request = new VerificationRequest(at.email(), Purpose.LOGIN, null, FactorChoice.of(FactorType.TOTP));
        Secret token = at.postFrom(SPRAYER, "/v1/verifications", request)
                .as(Verification.class)
                .token();
        return at.postFrom(SPRAYER, "/v1/verifications/answer", new CodeAnswer(token, new OneTimeCode("000000")));
    }

    /** From a device that the account does not know. */
    private static Answer wrongPassword(RawUser at) {
        return wrongPassword(at, at.login().handshake(at.device()), RawLogin.newDevice());
    }

    private static Answer wrongPassword(RawUser at, Handshake handshake, Device device) {
        Bytes noise = Bytes.random(32, RawLogin.RANDOM);
        return at.login()
                .postFrom(
                        SPRAYER,
                        "/v1/handshakes/proof",
                        new PasswordProof(handshake.id(), noise, noise, device, false));
    }

    private void empty(Limit limit) {
        assertThat(rows.execute("update auth.rate_limits set full_at = ? where name = ?", FAR, limit.name()))
                .isPositive();
    }
}
