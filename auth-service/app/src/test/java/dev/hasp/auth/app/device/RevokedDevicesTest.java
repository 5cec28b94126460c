package dev.hasp.auth.app.device;

import static dev.hasp.testkit.Rest.given;
import static dev.hasp.testkit.Rest.once;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.login.Purpose;
import dev.hasp.api.login.Verification;
import dev.hasp.api.session.SessionId;
import dev.hasp.testkit.RawLogin;
import dev.hasp.testkit.RawUser;
import dev.hasp.testkit.service.ServiceTest;
import io.quarkus.test.junit.QuarkusTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Finding the device of a revoked session when its row does not say all, as those of the first release do not. */
@QuarkusTest
class RevokedDevicesTest extends ServiceTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "device_hash = null",
                "device_id = null",
                "device_hash = null, device_id = null",
                "device_hash = 'another-key:AAAA', device_id = gen_random_uuid()"
            })
    void theDeviceIsForgottenAndTheCallersIsNot(String lacking) {
        RawUser laptop = RawUser.signUp();
        RawUser phone = onNewDevice(laptop);
        change(phone.session(), lacking);

        revoke(laptop, phone.session());

        assertThat(isRemembered(phone)).isFalse();
        assertThat(isRemembered(laptop)).isTrue();
    }

    @Test
    void aDeviceOfTheSameDescriptionStaysWhereTheSessionNamesItsOwn() {
        RawUser laptop = RawUser.signUp();
        RawUser phone = onNewDevice(laptop);
        RawUser tablet = onNewDevice(laptop);
        RawUser watch = onNewDevice(laptop);
        change(phone.session(), "device_hash = null");
        change(tablet.session(), "device_id = null");

        revoke(laptop, phone.session());
        revoke(laptop, tablet.session());

        assertThat(isRemembered(watch)).isTrue();
    }

    private RawUser onNewDevice(RawUser user) {
        clock.advance(MOMENT);
        RawLogin login = user.login();
        return login.logIn(user.account(), RawLogin.newDevice(), login.verifiedToken(Purpose.LOGIN));
    }

    private void change(SessionId session, String columns) {
        rows.execute("update auth.sessions set " + columns + " where id = ?", session.uuid());
    }

    private static void revoke(RawUser by, SessionId session) {
        given(by).header(once()).delete("/v1/sessions/" + session).then().statusCode(204);
    }

    private static boolean isRemembered(RawUser on) {
        return on.login()
                .ask(Purpose.LOGIN, on.device().id())
                .as(Verification.class)
                .verified();
    }
}
