package dev.hasp.auth.app.device;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.login.Handshake;
import dev.hasp.api.login.Purpose;
import dev.hasp.api.login.Verification;
import dev.hasp.testkit.RawLogin;
import dev.hasp.testkit.RawUser;
import dev.hasp.testkit.service.ServiceTest;
import io.quarkus.test.junit.QuarkusTest;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Which devices need a code again once sessions have been ended. */
@QuarkusTest
class ForgottenDevicesTest extends ServiceTest {
    private RawUser laptop;
    private RawLogin login;
    private RawUser phone;

    @BeforeEach
    void signUp() {
        laptop = RawUser.signUp();
        login = laptop.login();
        phone = onNewDevice();
    }

    @Test
    void revokingASessionForgetsItsDeviceAndNoOther() {
        RawUser tablet = onNewDevice();
        Verification early = ask(phone);

        revoke(laptop, phone);

        assertThat(ask(phone).verified()).isFalse();
        login.startHandshake(early.token()).isRefused(ErrorCode.VERIFICATION_ENDED, "");
        assertThat(ask(tablet).verified()).isTrue();
        assertThat(ask(laptop).verified()).isTrue();
    }

    @Test
    void loggingOutOrEndingAnEarlierSessionOfOnesOwnDeviceForgetsNothing() {
        revoke(laptop.secondSession(), laptop);
        revoke(phone, phone);

        assertThat(ask(laptop).verified()).isTrue();
        assertThat(ask(phone).verified()).isTrue();
    }

    @Test
    void aNewPasswordForgetsEveryOtherDeviceEvenOneThatHasLoggedOut() {
        RawUser tablet = onNewDevice();
        revoke(tablet, tablet);
        Handshake begun = login.handshake(phone.device());

        laptop.call("PUT", "/v1/account/password")
                .ifMatch(laptop.account().revision())
                .json(RawLogin.under(RawLogin.PASSWORD))
                .signedBy(laptop)
                .send()
                .hasStatus(200);

        assertThat(ask(phone).verified()).isFalse();
        assertThat(ask(tablet).verified()).isFalse();
        login.prove(begun, RawLogin.srp(begun, RawLogin.PASSWORD), phone.device(), true)
                .isRefused(ErrorCode.HANDSHAKE_ENDED, "");
        assertThat(ask(laptop).verified()).isTrue();
    }

    private RawUser onNewDevice() {
        return login.logIn(laptop.account(), RawLogin.newDevice(), login.verifiedToken(Purpose.LOGIN));
    }

    private Verification ask(RawUser on) {
        return login.ask(Purpose.LOGIN, on.device().id()).as(Verification.class);
    }

    private static void revoke(RawUser by, RawUser ended) {
        by.call("DELETE", "/v1/sessions/" + ended.session())
                .once()
                .signedBy(by)
                .send()
                .hasStatus(204);
    }
}
