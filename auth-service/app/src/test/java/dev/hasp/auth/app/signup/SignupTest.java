package dev.hasp.auth.app.signup;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.account.Account;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.event.Mail;
import dev.hasp.api.login.Device;
import dev.hasp.api.login.Purpose;
import dev.hasp.api.login.Verification;
import dev.hasp.crypto.Secret;
import dev.hasp.testkit.Answer;
import dev.hasp.testkit.AtOnce;
import dev.hasp.testkit.RawLogin;
import dev.hasp.testkit.RawUser;
import dev.hasp.testkit.service.ServiceTest;
import io.quarkus.test.junit.QuarkusTest;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@QuarkusTest
class SignupTest extends ServiceTest {
    private RawLogin ada;

    @BeforeEach
    void signUp() {
        ada = RawLogin.newAddress();
    }

    @Test
    void aMailedCodeLeadsToAnAccountAndARememberedDevice() {
        Device device = RawLogin.newDevice();
        Account account =
                ada.createAccount(ada.verifiedToken(Purpose.SIGNUP), device).as(Account.class);

        assertThat(account.email()).isEqualTo(ada.email());
        assertThat(ada.ask(Purpose.LOGIN, device.id()).as(Verification.class).verified())
                .isTrue();
    }

    @Test
    void aTokenIsUselessUntilItsCodeIsGiven() {
        Secret token = ada.ask(Purpose.SIGNUP, null).as(Verification.class).token();

        ada.createAccount(token, RawLogin.newDevice()).isRefused(ErrorCode.VERIFICATION_ENDED, "not verified");
    }

    @Test
    void aCodeAllowsThreeTries() {
        Secret token = ada.ask(Purpose.SIGNUP, null).as(Verification.class).token();
        String code = ada.nextCode().get();

        ada.answer(token, "wrong").isRefused(ErrorCode.WRONG_CODE, "tries left: 2");
        ada.answer(token, "wrong").isRefused(ErrorCode.WRONG_CODE, "tries left: 1");
        ada.answer(token, "wrong").isRefused(ErrorCode.VERIFICATION_ENDED, "last try");
        ada.answer(token, code).isRefused(ErrorCode.VERIFICATION_ENDED, "used up");
    }

    @Test
    void guessesInParallelGetNoExtraTries() {
        Secret token = ada.ask(Purpose.SIGNUP, null).as(Verification.class).token();

        List<String> answers =
                AtOnce.run(30, i -> ada.answer(token, "guess " + i).text());

        assertThat(answers)
                .filteredOn(text -> text.contains("the code is wrong"))
                .hasSize(3);
    }

    @Test
    void aTokenIsSpentOnce() {
        Secret token = ada.verifiedToken(Purpose.SIGNUP);

        List<Integer> statuses = AtOnce.run(
                4, i -> ada.createAccount(token, RawLogin.newDevice()).status());

        assertThat(statuses).containsExactlyInAnyOrder(200, 403, 403, 403);
    }

    @Test
    void aTokenIsBoundToItsAddressAndPurpose() {
        RawLogin.newAddress()
                .createAccount(ada.verifiedToken(Purpose.SIGNUP), RawLogin.newDevice())
                .isRefused(ErrorCode.VERIFICATION_ENDED, "address");
        ada.createAccount(ada.verifiedToken(Purpose.RECOVER), RawLogin.newDevice())
                .isRefused(ErrorCode.VERIFICATION_ENDED, "purpose");
    }

    @Test
    void anAddressInAnotherCaseIsTheSameAccountAndItsCodeGoesToTheAddressAsFirstTyped() {
        ada.signUp();
        RawLogin shouting = RawLogin.of(ada.email().text().toUpperCase(Locale.ROOT));

        shouting.createAccount(shouting.verifiedToken(Purpose.SIGNUP), RawLogin.newDevice())
                .isRefused(ErrorCode.ACCOUNT_EXISTS, "log in");
        assertThat(events.mailTo(ada.email(), Mail.Code.class))
                .hasSize(2)
                .extracting(mail -> mail.to().text())
                .containsOnly(ada.email().text());
    }

    @Test
    void codesForOneAddressRunOutButARememberedDeviceStillLogsIn() {
        RawUser user = ada.signUp();

        List<Answer> answers = AtOnce.run(30, i -> ada.ask(Purpose.LOGIN, null));

        assertThat(answers).filteredOn(answer -> answer.status() == 200).hasSize(20);
        assertThat(ada.ask(Purpose.LOGIN, null)
                        .isRefused(ErrorCode.RATE_LIMITED, "too many codes")
                        .header("Retry-After"))
                .asInt()
                .isBetween(3_000, 3_600);
        user.secondSession().get("/v1/account").hasStatus(200);
    }
}
