package dev.hasp.auth.app.login;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.account.Account;
import dev.hasp.api.account.AccountSettings;
import dev.hasp.api.account.AccountUpdate;
import dev.hasp.api.event.Mail;
import dev.hasp.api.json.Json;
import dev.hasp.api.login.Device;
import dev.hasp.api.login.DeviceId;
import dev.hasp.api.login.Handshake;
import dev.hasp.crypto.Password;
import dev.hasp.crypto.srp.SrpClient;
import dev.hasp.testkit.RawFactors;
import dev.hasp.testkit.RawLogin;
import dev.hasp.testkit.service.ServiceTest;
import io.quarkus.test.junit.QuarkusTest;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@QuarkusTest
class LoginNoticeTest extends ServiceTest {

    private RawFactors ada;
    private RawLogin login;

    @BeforeEach
    void signUp() {
        ada = RawFactors.signUp();
        login = ada.user().login();
    }

    @Test
    void theOwnerHearsOfANewDeviceAndOfFiveWrongPasswordsAcrossHandshakes() {
        guess(4);
        ada.user().secondSession();
        guess(4);
        assertThat(notices()).isEmpty();

        guess(2);
        logInAnew();

        assertThat(events.onlyMailTo(login.email(), Mail.WrongPasswords.class).device())
                .isEqualTo("a test");
        assertThat(events.onlyMailTo(login.email(), Mail.NewLogin.class).device())
                .isEqualTo("<b>Phone</b>\nof Ada");
        assertThat(notices()).hasSize(2);
    }

    @Test
    void theSettingsTurnBothOff() {
        Account account = ada.user().account();
        var quiet = Json.read(Json.writeText(account.settings()).replace("true", "false"), AccountSettings.class);
        ada.user()
                .call("PUT", "/v1/account")
                .ifMatch(account.revision())
                .json(new AccountUpdate(account.name(), account.secrets(), quiet, null))
                .signedBy(ada.user())
                .send()
                .hasStatus(200);

        guess(5);
        logInAnew();

        assertThat(notices()).isEmpty();
    }

    private void guess(int times) {
        Handshake handshake = login.handshake(ada.user().device());
        SrpClient wrong = RawLogin.srp(handshake, Password.of("not the password"));
        for (int i = 0; i < times; i++) {
            login.prove(handshake, wrong, ada.user().device(), false).hasStatus(403);
        }
    }

    private void logInAnew() {
        Handshake handshake = login.handshake(ada.user().device());
        var phone = new Device(DeviceId.generate(RawLogin.RANDOM), "<b>Phone</b>\nof Ada");
        login.prove(handshake, RawLogin.srp(handshake, RawLogin.PASSWORD), phone, false)
                .hasStatus(200);
    }

    private List<Mail> notices() {
        return events.mailTo(login.email(), Mail.class).stream()
                .filter(mail -> mail instanceof Mail.NewLogin || mail instanceof Mail.WrongPasswords)
                .toList();
    }
}
