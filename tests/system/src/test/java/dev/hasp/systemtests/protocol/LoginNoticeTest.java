package dev.hasp.systemtests.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.account.Account;
import dev.hasp.api.account.AccountSettings;
import dev.hasp.api.account.AccountUpdate;
import dev.hasp.api.json.Json;
import dev.hasp.api.login.Device;
import dev.hasp.api.login.DeviceId;
import dev.hasp.api.login.Handshake;
import dev.hasp.api.login.Purpose;
import dev.hasp.crypto.Password;
import dev.hasp.crypto.srp.SrpClient;
import dev.hasp.systemtests.fixture.SharedServer;
import dev.hasp.systemtests.fixture.TestServer;
import dev.hasp.testkit.RawFactors;
import dev.hasp.testkit.RawLogin;
import dev.hasp.testkit.SmtpServer;
import java.util.List;
import org.junit.jupiter.api.Test;

class LoginNoticeTest {
    private static final String NEW_LOGIN = "A new device logged in";
    private static final String WRONG_PASSWORDS = "Five wrong passwords";

    private final RawFactors ada = RawFactors.signUp();
    private final RawLogin login = ada.user().login();

    @Test
    void theOwnerHearsOfANewDeviceAndOfFiveWrongPasswordsAcrossHandshakes() {
        guess(4);
        ada.user().secondSession();
        guess(4);
        assertThat(notices()).isEmpty();

        guess(2);
        logInAnew();

        assertThat(SharedServer.awaitMail(ada.user(), WRONG_PASSWORDS).text()).contains("\"a test\"");
        assertThat(SharedServer.awaitMail(ada.user(), NEW_LOGIN).text()).contains("\"<b>Phone</b> of Ada\"");
        assertThat(SharedServer.awaitMail(ada.user(), NEW_LOGIN).html()).doesNotContain("<b>");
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

    /** It waits for a later mail first, so that an earlier notice has had its turn. */
    private List<String> notices() {
        login.verifiedToken(Purpose.LOGIN);
        return TestServer.shared().mailTo(login.email().text()).stream()
                .map(SmtpServer.Received::subject)
                .filter(subject -> subject.contains(NEW_LOGIN) || subject.contains(WRONG_PASSWORDS))
                .toList();
    }
}
