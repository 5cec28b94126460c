package dev.hasp.auth.app.recovery;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.account.Account;
import dev.hasp.api.account.PasswordChange;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.factor.Factor;
import dev.hasp.api.factor.FactorPurpose;
import dev.hasp.api.login.DeviceId;
import dev.hasp.api.login.Handshake;
import dev.hasp.api.login.Purpose;
import dev.hasp.api.login.Verification;
import dev.hasp.api.recovery.Recovery;
import dev.hasp.api.recovery.UndoHandshakes;
import dev.hasp.api.recovery.UndoRequest;
import dev.hasp.crypto.RsaPrivateKey;
import dev.hasp.crypto.RsaPublicKey;
import dev.hasp.crypto.Secret;
import dev.hasp.testkit.Answer;
import dev.hasp.testkit.RawFactors;
import dev.hasp.testkit.RawLogin;
import dev.hasp.testkit.service.ServiceTest;
import io.quarkus.test.junit.QuarkusTest;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@QuarkusTest
class FactorRecoveryTest extends ServiceTest {
    private static final RsaPublicKey NEW_KEY =
            RsaPrivateKey.generate(RawLogin.RANDOM).publicKey();

    private RawFactors ada;
    private RawLogin login;
    private RawFactors.App app;

    @BeforeEach
    void signUp() {
        // Kept states are told apart by their times.
        clock.run();
        ada = RawFactors.signUp();
        login = ada.user().login();
        app = ada.addApp();
    }

    @Test
    void aRecoveryNeedsTheMailedCodeAndTheFactorAndEmptiesTheKeyStore() {
        ada.keep(ada.addPhone(FactorPurpose.KEY_STORE), Secret.generate(RawLogin.RANDOM));
        Secret token = ask(null);
        login.answer(token, ada.makeBackupCodes().get(0)).isRefused(ErrorCode.WRONG_CODE, "wrong");
        assertThat(login.answer(token, login.nextCode().get())
                        .as(Verification.class)
                        .factorRequired())
                .isTrue();

        recover(token, null).isRefused(ErrorCode.FACTOR_REQUIRED, "second factor");
        recover(token, token).isRefused(ErrorCode.VERIFICATION_ENDED, "not verified");
        recover(token, RawLogin.newAddress().verifiedToken(Purpose.LOGIN))
                .isRefused(ErrorCode.VERIFICATION_ENDED, "not verified");
        RawFactors after = loggedIn(recover(
                token, ada.tryCode(app.nextCode()).as(Verification.class).token()));

        assertThat(after.user().get("/v1/key-store").text()).isEqualTo("{\"items\":[]}");
        assertThat(after.list().items()).extracting(Factor::id).contains(app.id());
    }

    @Test
    void aRememberedDeviceCountsAsTheFactorButNotAsTheMailedCode() {
        Secret token = ask(ada.user().device().id());
        recover(token, null).isRefused(ErrorCode.VERIFICATION_ENDED, "not verified");

        assertThat(login.answer(token, login.nextCode().get())
                        .as(Verification.class)
                        .factorRequired())
                .isFalse();
        recover(token, null).hasStatus(200);
    }

    @Test
    void bothCodesCanBeTypedInOneFieldAndAWrongSecondCostsATry() {
        Secret token = ask(null);
        String mailed = login.nextCode().get();
        login.answer(token, mailed + app.usedCode()).isRefused(ErrorCode.WRONG_CODE, "tries left: 2");
        login.answer(token, mailed).hasStatus(200);
        login.answer(token, mailed + app.usedCode()).isRefused(ErrorCode.WRONG_CODE, "tries left: 1");

        assertThat(login.answer(token, mailed + " " + app.nextCode())
                        .as(Verification.class)
                        .factorRequired())
                .isFalse();
        recover(token, null).hasStatus(200);
    }

    @Test
    void theOwnerUndoesARecoveryWithoutTheRecoverersFactorsAndGetsTheOldOnesBack() {
        String ownCode = ada.makeBackupCodes().get(0);
        RawFactors recoverer = loggedIn(recover(tokenOfRememberedDevice(), null));
        Handshake undo = firstOf(startUndo(login.verifiedToken(Purpose.UNDO_RECOVERY), null));
        recoverer.write("DELETE", "/v1/factors/" + app.id(), null).hasStatus(204);
        RawFactors.App planted = recoverer.addApp();
        String plantedCode = recoverer.makeBackupCodes().get(0);
        ada.tryCode(ownCode).isRefused(ErrorCode.WRONG_CODE, "wrong");
        Secret late = tokenOfRememberedDevice();

        ada.user().prove(undo).hasStatus(200);

        recover(late, null).isRefused(ErrorCode.VERIFICATION_ENDED, "new code");
        ada.tryCode(planted.nextCode()).isRefused(ErrorCode.WRONG_CODE, "wrong");
        ada.tryCode(plantedCode).isRefused(ErrorCode.WRONG_CODE, "wrong");
        ada.tryCode(app.nextCode()).hasStatus(200);
        ada.tryCode(ownCode).hasStatus(200);
    }

    @Test
    void returningToWhatWasUndoneNeedsThePresentFactorButGoingBackNeverDoes() {
        List<String> ownCodes = ada.makeBackupCodes();
        RawFactors.App planted =
                loggedIn(recover(tokenOfRememberedDevice(), null)).addApp();
        undoByMail();
        startUndo(login.verifiedToken(Purpose.UNDO_RECOVERY), null).isRefused(ErrorCode.FACTOR_REQUIRED, "undone");

        Secret both =
                login.ask(Purpose.UNDO_RECOVERY, null).as(Verification.class).token();
        login.answer(both, login.nextCode().get() + ownCodes.get(0)).hasStatus(200);
        ada.user().prove(firstOf(startUndo(both, null))).hasStatus(200);
        undoByMail();
        ada.tryCode(planted.nextCode()).isRefused(ErrorCode.WRONG_CODE, "wrong");

        Secret factorToken = ada.tryCode(ownCodes.get(1)).as(Verification.class).token();
        Handshake begun = firstOf(startUndo(login.verifiedToken(Purpose.UNDO_RECOVERY), factorToken));
        new RawFactors(ada.user().secondSession()).addApp();
        ada.user().prove(begun).isRefused(ErrorCode.FACTOR_REQUIRED, "undone");
    }

    private void undoByMail() {
        ada.user()
                .prove(firstOf(startUndo(login.verifiedToken(Purpose.UNDO_RECOVERY), null)))
                .hasStatus(200);
    }

    private Answer startUndo(Secret token, Secret factorToken) {
        return login.post("/v1/recoveries/undo", new UndoRequest(login.email(), token, factorToken));
    }

    private static Handshake firstOf(Answer started) {
        return started.as(UndoHandshakes.class).handshakes().get(0);
    }

    private Secret tokenOfRememberedDevice() {
        return login.answer(ask(ada.user().device().id()), login.nextCode().get())
                .as(Verification.class)
                .token();
    }

    private Secret ask(DeviceId device) {
        return login.ask(Purpose.RECOVER, device).as(Verification.class).token();
    }

    private Answer recover(Secret token, Secret factorToken) {
        PasswordChange next = RawLogin.under(RawLogin.PASSWORD);
        return login.post(
                "/v1/recoveries",
                new Recovery(
                        login.email(),
                        token,
                        NEW_KEY,
                        next.secrets(),
                        next.credentials(),
                        ada.user().device(),
                        factorToken));
    }

    private RawFactors loggedIn(Answer recovered) {
        return new RawFactors(
                login.logIn(recovered.as(Account.class), ada.user().device(), RawLogin.PASSWORD));
    }
}
