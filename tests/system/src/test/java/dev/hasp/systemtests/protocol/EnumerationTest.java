package dev.hasp.systemtests.protocol;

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
import dev.hasp.testkit.RawFactors;
import dev.hasp.testkit.RawLogin;
import dev.hasp.testkit.RawMember;
import dev.hasp.testkit.RawOrg;
import dev.hasp.testkit.RawUser;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A stranger asks the same of an address with a second factor, one without, and one that has no account. */
class EnumerationTest {

    private static List<RawLogin> addresses;

    @BeforeAll
    static void signUpTwoOfThree() {
        RawFactors guarded = new RawFactors(ofEqualLength().signUp());
        guarded.addApp();
        addresses = List.of(guarded.user().login(), ofEqualLength().signUp().login(), ofEqualLength());
    }

    @ParameterizedTest
    @EnumSource(names = {"SIGNUP", "LOGIN", "RECOVER", "UNDO_RECOVERY", "CHANGE_EMAIL"})
    void askingForACodeAndGuessingItLookAlike(Purpose purpose) {
        assertAlike(address -> {
            Answer asked = address.ask(purpose, RawLogin.newDevice().id());
            Secret token = asked.as(Verification.class).token();
            return List.of(asked, address.answer(token, "12345"), address.answer(token, "1234123412341234"));
        });
    }

    @Test
    void spendingATokenThatIsNotVerifiedLooksAlike() {
        RawMember stranger = RawMember.signUp();
        PasswordChange password = RawLogin.under(RawLogin.PASSWORD);
        assertAlike(address -> {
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
    void anInviteLooksAlike() {
        RawOrg org = RawOrg.create();

        assertAlike(address ->
                List.of(org.owner().send(org.invites(address.email().text())).hasStatus(200)));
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

    /** The one difference is the kind of an account's login factor, which an app must be told. */
    @ParameterizedTest
    @ValueSource(strings = {"signup", "recover", "change_email", "login"})
    void aPadlocAppLearnsNoMoreThanTheKindOfLoginFactor(String purpose) {
        List<String> seen = addresses.stream()
                .map(address -> address.post("/", """
                        {"method":"startAuthRequest","params":[{"email":"%s","purpose":"%s"}],"version":"4.0.0"}
                        """.formatted(address.email().text(), purpose)))
                .map(EnumerationTest::outline)
                .toList();

        assertThat(seen.get(1)).isEqualTo(seen.get(2)).contains("\"type\":\"email\"");
        assertThat(seen.get(0).equals(seen.get(2))).isEqualTo(!purpose.equals("login"));
    }

    /** A lower bound, which no load on the machine can break. The benchmark compares the times. */
    @Test
    void noAnswerAboutAnAddressComesBeforeTheFixedTime() {
        var unknown = new CodeAnswer(Secret.generate(RawLogin.RANDOM), new OneTimeCode("12345"));
        for (int i = 0; i < 20; i++) {
            long start = System.nanoTime();
            addresses.get(2).post("/v1/verifications/answer", unknown).hasStatus(403);
            assertThat(Duration.ofNanos(System.nanoTime() - start)).isGreaterThanOrEqualTo(Duration.ofMillis(30));
        }
    }

    private static RawLogin ofEqualLength() {
        return RawLogin.of(UUID.randomUUID() + "@example.com");
    }

    private static void assertAlike(Function<RawLogin, List<Answer>> probe) {
        List<List<String>> seen = addresses.stream()
                .map(address -> probe.apply(address).stream()
                        .map(EnumerationTest::outline)
                        .toList())
                .toList();
        assertThat(seen).containsOnly(seen.get(0));
    }

    /** All of an answer but its tokens, ids, times and addresses, of which only the length is left. */
    private static String outline(Answer answer) {
        String body = Pattern.compile("(?<=:\")[\\w.:@-]{20,}(?=\")")
                .matcher(answer.text())
                .replaceAll(value -> value.group().startsWith("urn:")
                        ? value.group()
                        : "" + value.group().length());
        return answer.status() + " " + answer.headers().map().keySet() + " " + body;
    }
}
