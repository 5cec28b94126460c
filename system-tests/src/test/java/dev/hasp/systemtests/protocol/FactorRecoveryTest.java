package dev.hasp.systemtests.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.account.Account;
import dev.hasp.api.account.PasswordChange;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.factor.Factor;
import dev.hasp.api.factor.FactorPurpose;
import dev.hasp.api.login.DeviceId;
import dev.hasp.api.login.Handshake;
import dev.hasp.api.login.HandshakeRequest;
import dev.hasp.api.login.Purpose;
import dev.hasp.api.login.Verification;
import dev.hasp.api.recovery.Recovery;
import dev.hasp.api.recovery.UndoHandshakes;
import dev.hasp.crypto.RsaPrivateKey;
import dev.hasp.crypto.RsaPublicKey;
import dev.hasp.crypto.Secret;
import dev.hasp.systemtests.fixture.Answer;
import dev.hasp.systemtests.fixture.RawFactors;
import dev.hasp.systemtests.fixture.RawLogin;
import org.junit.jupiter.api.Test;

class FactorRecoveryTest {
    private static final RsaPublicKey NEW_KEY = RsaPrivateKey.generate(RawLogin.RANDOM).publicKey();

    private final RawFactors ada = RawFactors.signUp();
    private final RawLogin login = ada.user().login();
    private final RawFactors.App app = ada.addApp();

    @Test
    void aRecoveryNeedsTheMailedCodeAndTheFactorAndEmptiesTheKeyStore() {
        ada.keep(ada.addPhone(FactorPurpose.KEY_STORE), Secret.generate(RawLogin.RANDOM));
        Secret token = ask(null);
        login.answer(token, ada.makeBackupCodes().get(0)).isRefused(ErrorCode.WRONG_CODE, "wrong");
        assertThat(login.answer(token, login.nextCode().get()).as(Verification.class).factorRequired()).isTrue();

        recover(token, null).isRefused(ErrorCode.FACTOR_REQUIRED, "second factor");
        recover(token, token).isRefused(ErrorCode.VERIFICATION_ENDED, "not verified");
        recover(token, RawLogin.newAddress().verifiedToken(Purpose.LOGIN)).isRefused(ErrorCode.VERIFICATION_ENDED, "not verified");
        RawFactors after = loggedIn(recover(token, ada.tryCode(app.nextCode()).as(Verification.class).token()));

        assertThat(after.user().get("/v1/key-store").text()).isEqualTo("{\"items\":[]}");
        assertThat(after.list().items()).extracting(Factor::id).contains(app.id());
    }

    @Test
    void aRememberedDeviceCountsAsTheFactorButNotAsTheMailedCode() {
        Secret token = ask(ada.user().device().id());
        recover(token, null).isRefused(ErrorCode.VERIFICATION_ENDED, "not verified");

        assertThat(login.answer(token, login.nextCode().get()).as(Verification.class).factorRequired()).isFalse();
        recover(token, null).hasStatus(200);
    }

    @Test
    void bothCodesCanBeTypedInOneFieldAndAWrongSecondCostsATry() {
        Secret token = ask(null);
        String mailed = login.nextCode().get();
        login.answer(token, mailed + app.usedCode()).isRefused(ErrorCode.WRONG_CODE, "tries left: 2");
        login.answer(token, mailed).hasStatus(200);
        login.answer(token, mailed + app.usedCode()).isRefused(ErrorCode.WRONG_CODE, "tries left: 1");

        assertThat(login.answer(token, mailed + " " + app.nextCode()).as(Verification.class).factorRequired()).isFalse();
        recover(token, null).hasStatus(200);
    }

    @Test
    void theOwnerUndoesARecoveryWithoutTheRecoverersFactorsAndGetsTheOldOnesBack() {
        Secret token = ask(ada.user().device().id());
        login.answer(token, login.nextCode().get()).hasStatus(200);
        RawFactors recoverer = loggedIn(recover(token, null));
        recoverer.write("DELETE", "/v1/factors/" + app.id(), null).hasStatus(204);
        RawFactors.App planted = recoverer.addApp();
        String plantedCode = recoverer.makeBackupCodes().get(0);

        Handshake undo = login.post(
                        "/v1/recoveries/undo",
                        new HandshakeRequest(login.email(), login.verifiedToken(Purpose.UNDO_RECOVERY)))
                .as(UndoHandshakes.class)
                .handshakes()
                .get(0);
        login.prove(undo, RawLogin.srp(undo, RawLogin.PASSWORD), RawLogin.newDevice(), true).hasStatus(200);

        ada.tryCode(planted.nextCode()).isRefused(ErrorCode.WRONG_CODE, "wrong");
        ada.tryCode(plantedCode).isRefused(ErrorCode.WRONG_CODE, "wrong");
        ada.tryCode(app.nextCode()).hasStatus(200);
    }

    private Secret ask(DeviceId device) {
        return login.ask(Purpose.RECOVER, device).as(Verification.class).token();
    }

    private Answer recover(Secret token, Secret factorToken) {
        PasswordChange next = RawLogin.under(RawLogin.PASSWORD);
        return login.post(
                "/v1/recoveries",
                new Recovery(login.email(), token, NEW_KEY, next.secrets(), next.credentials(), ada.user().device(), factorToken));
    }

    private RawFactors loggedIn(Answer recovered) {
        return new RawFactors(login.logIn(recovered.as(Account.class), ada.user().device(), RawLogin.PASSWORD));
    }
}
