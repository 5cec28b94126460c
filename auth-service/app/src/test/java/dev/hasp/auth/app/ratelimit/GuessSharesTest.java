package dev.hasp.auth.app.ratelimit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.login.Device;
import dev.hasp.api.login.DeviceId;
import dev.hasp.api.login.Handshake;
import dev.hasp.api.login.PasswordProof;
import dev.hasp.api.login.Purpose;
import dev.hasp.api.login.Verification;
import dev.hasp.crypto.HmacKey;
import dev.hasp.crypto.srp.SrpClient;
import dev.hasp.testkit.Answer;
import dev.hasp.testkit.AtOnce;
import dev.hasp.testkit.Guesser;
import dev.hasp.testkit.RawFactors;
import dev.hasp.testkit.RawLogin;
import dev.hasp.testkit.RawMember;
import dev.hasp.testkit.RawUser;
import dev.hasp.testkit.service.ServiceTest;
import io.quarkus.test.junit.QuarkusTest;
import java.time.Duration;
import java.util.List;
import java.util.function.IntFunction;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A source, a device and a stranger each spend only their own share of an account's tries. */
@QuarkusTest
class GuessSharesTest extends ServiceTest {

    private RawFactors ada;
    private RawUser owner;
    private RawLogin login;
    private Guesser guesser;

    @BeforeEach
    void signUp() {
        ada = RawFactors.signUp();
        owner = ada.user();
        login = owner.login();
        guesser = new Guesser(owner, List.of(login.server()));
    }

    @Test
    void aStolenDevicesWrongPasswordsAreBoundedAndLeaveTheOwnersOtherDevicesAlone() {
        Device stolen = RawLogin.newDevice();
        Handshake first = login.handshake(owner.device());
        login.prove(first, RawLogin.srp(first, RawLogin.PASSWORD), stolen, true).hasStatus(200);
        List<Handshake> handshakes = guesser.handshakes(8);

        Guesser.assertJudged(
                AtOnce.run(40, i -> guesser.guess(i, handshakes.get(i / 5), stolen)), "the password is wrong", 30);
        owner.secondSession().get("/v1/account").hasStatus(200);
    }

    @Test
    void oneSourceGetsOnlyItsShareOfAnAccountsPasswordTries() {
        List<Handshake> handshakes = guesser.handshakes(6);

        Guesser.assertJudged(
                AtOnce.run(30, i -> guesser.guess(i * Guesser.SOURCES, handshakes.get(i / 5), RawLogin.newDevice())),
                "the password is wrong",
                20);
        Handshake elsewhere = login.handshake(owner.device());
        login.prove(elsewhere, RawLogin.srp(elsewhere, RawLogin.PASSWORD), RawLogin.newDevice(), false)
                .hasStatus(200);
    }

    @Test
    void rightPasswordsInParallelCostNothing() {
        List<Handshake> handshakes = guesser.handshakes(70);
        List<PasswordProof> proofs = handshakes.stream()
                .map(handshake -> {
                    SrpClient srp = RawLogin.srp(handshake, RawLogin.PASSWORD);
                    return new PasswordProof(
                            handshake.id(), srp.publicValue(), srp.proof(), RawLogin.newDevice(), false);
                })
                .toList();

        AtOnce.run(
                proofs.size(),
                i -> guesser.post(i * Guesser.SOURCES, "/v1/handshakes/proof", proofs.get(i))
                        .hasStatus(200));
    }

    @Test
    void aStrangerWhoUsesUpTheCodesCannotDelayAnUndoingFromADeviceThatTheAccountKnew() {
        new RawMember(owner, RawLogin.PASSWORD, RawLogin.PRIVATE_KEY, HmacKey.generate(RawLogin.RANDOM)).recover();
        guesser.useUpCodes(Purpose.UNDO_RECOVERY);
        DeviceId forgotten = owner.device().id();

        login.ask(Purpose.UNDO_RECOVERY, null).isRefused(ErrorCode.RATE_LIMITED, "too many codes");
        login.ask(Purpose.LOGIN, forgotten).isRefused(ErrorCode.RATE_LIMITED, "too many codes");
        assertThat(login.ask(Purpose.UNDO_RECOVERY, forgotten)
                        .as(Verification.class)
                        .verified())
                .isFalse();
    }

    @Test
    void anAccountWhoseSixtyTriesAreGoneGetsOneMoreEveryTenMinutes() {
        List<Handshake> handshakes = guesser.handshakes(14);
        IntFunction<Answer> guess = i -> guesser.guess(i, handshakes.get(i / 5), RawLogin.newDevice());
        Guesser.assertJudged(AtOnce.run(61, guess), "the password is wrong", 60);

        clock.advance(Duration.ofMinutes(10).minus(MOMENT));
        guess.apply(65).isRefused(ErrorCode.RATE_LIMITED, "for this account");

        clock.advance(MOMENT);
        guess.apply(66).isRefused(ErrorCode.WRONG_PASSWORD, "wrong");
        guess.apply(67).isRefused(ErrorCode.RATE_LIMITED, "for this account");
    }
}
