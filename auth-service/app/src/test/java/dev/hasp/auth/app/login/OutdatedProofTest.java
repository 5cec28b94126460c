package dev.hasp.auth.app.login;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.factor.FactorPurpose;
import dev.hasp.api.login.Device;
import dev.hasp.api.login.Handshake;
import dev.hasp.api.login.Purpose;
import dev.hasp.api.login.Verification;
import dev.hasp.crypto.Secret;
import dev.hasp.testkit.RawFactors;
import dev.hasp.testkit.RawLogin;
import dev.hasp.testkit.service.ServiceTest;
import io.quarkus.test.junit.QuarkusTest;
import java.io.IOException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@QuarkusTest
class OutdatedProofTest extends ServiceTest {
    private RawFactors ada;
    private RawLogin login;
    private Device device;

    @BeforeEach
    void signUp() {
        ada = RawFactors.signUp();
        login = ada.user().login();
        device = ada.user().device();
    }

    @Test
    void addingOrRemovingALoginFactorEndsTheLoginsUnderWay() {
        Secret mailed = login.verifiedToken(Purpose.LOGIN);
        RawFactors.App app = ada.addApp();
        login.startHandshake(mailed).isRefused(ErrorCode.VERIFICATION_ENDED, "new code");

        Secret byApp = ada.tryCode(app.nextCode()).as(Verification.class).token();
        ada.write("DELETE", "/v1/factors/" + app.id(), null).hasStatus(204);
        login.startHandshake(byApp).isRefused(ErrorCode.VERIFICATION_ENDED, "new code");
    }

    @Test
    void aForgottenDeviceCannotFinishItsLoginButQuickUnlockDisturbsNone() throws IOException {
        Handshake undisturbed = login.handshake(device);
        Handshake begun = login.handshake(device);
        ada.addPhone(FactorPurpose.KEY_STORE);
        ada.user().prove(undisturbed).hasStatus(200);

        String entry = new ObjectMapper()
                .readTree(ada.user().get("/v1/devices").text())
                .at("/items/0/id")
                .asText();
        ada.write("DELETE", "/v1/devices/" + entry, null).hasStatus(204);

        ada.user().prove(begun).isRefused(ErrorCode.HANDSHAKE_ENDED, "start it again");
    }
}
