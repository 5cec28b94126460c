package dev.hasp.auth.app.login;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.account.EmailChange;
import dev.hasp.api.account.PasswordChange;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.factor.FactorType;
import dev.hasp.api.login.CodeAnswer;
import dev.hasp.api.login.Device;
import dev.hasp.api.login.FactorChoice;
import dev.hasp.api.login.HandshakeRequest;
import dev.hasp.api.login.OneTimeCode;
import dev.hasp.api.login.Purpose;
import dev.hasp.api.login.Verification;
import dev.hasp.api.recovery.Recovery;
import dev.hasp.crypto.Secret;
import dev.hasp.testkit.Answer;
import dev.hasp.testkit.AtOnce;
import dev.hasp.testkit.RawLogin;
import dev.hasp.testkit.RawMember;
import dev.hasp.testkit.RawUser;
import dev.hasp.testkit.ThreeAddresses;
import dev.hasp.testkit.service.ServiceTest;
import io.quarkus.test.junit.QuarkusTest;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A stranger asks the same of three addresses. */
@QuarkusTest
class EnumerationTest extends ServiceTest {

    private static ThreeAddresses addresses;

    @BeforeAll
    static void signUpTwoOfThree() {
        addresses = ThreeAddresses.signUpTwo();
    }

    @ParameterizedTest
    @EnumSource(names = {"SIGNUP", "LOGIN", "RECOVER", "UNDO_RECOVERY", "CHANGE_EMAIL"})
    void askingForACodeAndGuessingItLookAlike(Purpose purpose) {
        addresses.assertAlike(address -> {
            Answer asked = address.ask(purpose, RawLogin.newDevice().id());
            Secret token = asked.as(Verification.class).token();
            return List.of(asked, address.answer(token, "12345"), address.answer(token, "1234123412341234"));
        });
    }

    @Test
    void spendingATokenThatIsNotVerifiedLooksAlike() {
        RawMember stranger = RawMember.signUp();
        PasswordChange password = RawLogin.under(RawLogin.PASSWORD);
        addresses.assertAlike(address -> {
            Secret token = address.ask(Purpose.LOGIN, null, FactorChoice.of(FactorType.TOTP))
                    .as(Verification.class)
                    .token();
            Device device = RawLogin.newDevice();
            var recovery = new Recovery(
                    address.email(),
                    token,
                    stranger.key().publicKey(),
                    password.secrets(),
                    password.credentials(),
                    device);
            return Stream.of(
                            address.createAccount(token, device),
                            address.startHandshake(token),
                            address.post("/v1/recoveries", recovery),
                            address.post("/v1/recoveries/undo", new HandshakeRequest(address.email(), token)),
                            stranger.send(stranger.call("PUT", "/v1/account/email")
                                    .ifMatch(stranger.get("/v1/account").revision())
                                    .json(new EmailChange(address.email(), token))))
                    .map(answer -> answer.isRefused(ErrorCode.VERIFICATION_ENDED, "not verified"))
                    .toList();
        });
    }

    @Test
    void runningOutOfCodesLooksAlike() {
        assertThat(Stream.of(RawUser.signUp().login(), RawLogin.newAddress())
                        .map(address -> {
                            AtOnce.run(
                                    20, i -> address.ask(Purpose.RECOVER, null).hasStatus(200));
                            return address.ask(Purpose.RECOVER, null)
                                    .hasStatus(429)
                                    .text();
                        })
                        .distinct())
                .hasSize(1);
    }

    /** A lower bound, which no load on the machine can break. The benchmark compares the times. */
    @Test
    void noAnswerAboutAnAddressComesBeforeTheFixedTime() {
        var unknown = new CodeAnswer(Secret.generate(RawLogin.RANDOM), new OneTimeCode("12345"));
        for (int i = 0; i < 20; i++) {
            long start = System.nanoTime();
            addresses.unknown().post("/v1/verifications/answer", unknown).hasStatus(403);
            assertThat(Duration.ofNanos(System.nanoTime() - start)).isGreaterThanOrEqualTo(Duration.ofMillis(30));
        }
    }
}
