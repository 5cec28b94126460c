package dev.hasp.auth.app.factor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.event.Mail;
import dev.hasp.api.factor.Activation;
import dev.hasp.api.factor.BackupCodes;
import dev.hasp.api.factor.Enrolment;
import dev.hasp.api.factor.Factor;
import dev.hasp.api.factor.FactorId;
import dev.hasp.api.factor.FactorOrder;
import dev.hasp.api.factor.FactorPurpose;
import dev.hasp.api.factor.FactorType;
import dev.hasp.api.factor.NewFactor;
import dev.hasp.api.login.CodeAnswer;
import dev.hasp.api.login.DeviceId;
import dev.hasp.api.login.FactorChoice;
import dev.hasp.api.login.Handshake;
import dev.hasp.api.login.OneTimeCode;
import dev.hasp.api.login.Purpose;
import dev.hasp.api.login.Verification;
import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.Secret;
import dev.hasp.testkit.Answer;
import dev.hasp.testkit.AtOnce;
import dev.hasp.testkit.Call;
import dev.hasp.testkit.RawFactors;
import dev.hasp.testkit.RawLogin;
import dev.hasp.testkit.RawUser;
import dev.hasp.testkit.service.ServiceTest;
import io.quarkus.test.junit.QuarkusTest;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@QuarkusTest
class FactorTest extends ServiceTest {
    private static final List<FactorType> ANY = List.of(FactorType.values());
    private static final String WRONG = "00000";

    private RawFactors ada;
    private RawLogin login;

    @BeforeEach
    void signUp() {
        ada = RawFactors.signUp();
        login = ada.user().login();
    }

    @Test
    void aStepOfAnAppIsUsedOnceEvenInParallel() {
        RawFactors.App app = ada.addApp();
        assertThat(events.onlyMailTo(login.email(), Mail.FactorChanged.class))
                .isEqualTo(new Mail.FactorChanged(login.email(), "Authenticator app", true, clock.instant()));
        ada.tryCode(app.usedCode()).isRefused(ErrorCode.WRONG_CODE, "tries left: 2");

        assertThat(AtOnce.run(4, i -> ada.tryCode(app.nextCode()).status()))
                .containsExactlyInAnyOrder(200, 403, 403, 403);
        assertThat(ada.list().items().get(0).lastUsed()).isNotNull();
    }

    @Test
    void aMailedCodeDoesNotStandInForAnotherFactorUntilThatIsRemoved() {
        Secret early = login.ask(Purpose.LOGIN, null).as(Verification.class).token();
        RawFactors.App app = ada.addApp();
        login.answer(early, login.nextCode().get()).isRefused(ErrorCode.WRONG_CODE, "wrong");

        Secret token = login.ask(Purpose.LOGIN, null).as(Verification.class).token();
        events.onlyMailTo(login.email(), Mail.FactorNeeded.class);
        assertThat(events.mailTo(login.email(), Mail.Code.class))
                .extracting(Mail.Code::purpose)
                .containsExactly(Purpose.SIGNUP, Purpose.LOGIN);
        ada.ask(Purpose.LOGIN, FactorChoice.offered(ANY, 1)).isRefused(ErrorCode.NOT_FOUND, "no further");
        login.answer(token, app.nextCode()).hasStatus(200);
        login.answer(token, app.nextCode()).hasStatus(200);
        assertThat(login.startHandshake(token).as(Handshake.class).account())
                .isEqualTo(ada.user().account().id());

        ada.write("DELETE", "/v1/factors/" + app.id(), null).hasStatus(204);
        assertThat(events.mailTo(login.email(), Mail.FactorChanged.class))
                .extracting(Mail.FactorChanged::added)
                .containsExactly(true, false);
        login.startHandshake(login.verifiedToken(Purpose.LOGIN)).hasStatus(200);
    }

    @Test
    void codesGoToTheAddressOfAnEmailFactor() {
        RawLogin other = RawLogin.newAddress();
        var factor = new NewFactor(FactorType.EMAIL, List.of(FactorPurpose.LOGIN), null, other.email(), null);
        Enrolment started = ada.write("POST", "/v1/factors", factor).as(Enrolment.class);
        ada.activate(started, Activation.of(new OneTimeCode(other.nextCode().get())))
                .hasStatus(200);

        Answer asked = login.ask(Purpose.LOGIN, null);

        assertThat(asked.text()).doesNotContain(other.email().text());
        login.answer(asked.as(Verification.class).token(), other.nextCode().get())
                .hasStatus(200);
    }

    @Test
    void aRegistrationHasThreeTriesEvenInParallelAndCountsForNothingMeanwhile() {
        Enrolment started = ada.enrol(FactorType.TOTP, FactorPurpose.LOGIN).as(Enrolment.class);
        var app = new RawFactors.App(started.factor().id(), started.secret(), clock.instant());
        ada.tryCode(app.nextCode()).isRefused(ErrorCode.WRONG_CODE, "wrong");

        assertThat(AtOnce.run(
                        6,
                        i -> ada.activate(started, Activation.of(new OneTimeCode(WRONG)))
                                .text()))
                .filteredOn(text -> text.contains("the answer is wrong"))
                .hasSize(3);
        ada.activate(started, Activation.of(new OneTimeCode(app.nextCode())))
                .isRefused(ErrorCode.VERIFICATION_ENDED, "used up");
        login.startHandshake(login.verifiedToken(Purpose.LOGIN)).hasStatus(200);
    }

    @Test
    void guessesAreBoundedForTheAddressAndABackupCodeStillGetsIn() {
        RawFactors.App app = ada.addApp();
        String backup = ada.makeBackupCodes().get(0);

        assertThat(AtOnce.run(36, i -> ada.tryCode(WRONG).status()))
                .filteredOn(status -> status == 403)
                .hasSize(30);
        ada.tryCode(app.nextCode()).isRefused(ErrorCode.RATE_LIMITED, "backup code");
        ada.tryCode(backup).hasStatus(200);
    }

    @Test
    void aGuessThatTheLimitRefusesStillCostsATryAtTheMailedCode() {
        AtOnce.run(30, i -> ada.tryCode(WRONG));
        Secret token = login.ask(Purpose.LOGIN, null).as(Verification.class).token();
        for (int i = 0; i < 3; i++) {
            login.answer(token, WRONG).isRefused(ErrorCode.RATE_LIMITED, "too many");
        }

        login.answer(token, login.nextCode().get()).isRefused(ErrorCode.VERIFICATION_ENDED, "used up");
        login.startHandshake(login.verifiedToken(Purpose.LOGIN)).hasStatus(200);
    }

    @Test
    void aBackupCodeWorksOnceForItsOwnAccountUntilNewOnesAreMade() {
        List<String> codes = ada.makeBackupCodes();
        RawFactors.signUp().tryCode(codes.get(0)).isRefused(ErrorCode.WRONG_CODE, "wrong");

        assertThat(AtOnce.run(
                        3, i -> ada.tryCode(codes.get(0).replace("-", " ")).status()))
                .containsExactlyInAnyOrder(200, 403, 403);
        assertThat(events.onlyMailTo(login.email(), Mail.BackupCodeUsed.class).left())
                .isEqualTo(9);
        assertThat(ada.list().backupCodes()).isEqualTo(9);

        Call make = ada.user().call("POST", "/v1/factors/backup-codes").once().signedBy(ada.user());
        assertThat(make.send().as(BackupCodes.class)).isEqualTo(make.send().as(BackupCodes.class));
        ada.tryCode(codes.get(1)).isRefused(ErrorCode.WRONG_CODE, "wrong");
    }

    @Test
    void aStrangerWhoNamesATypeSeesTheSameForEveryAddress() {
        ada.addApp();
        ada.addPhone(FactorPurpose.LOGIN);
        RawLogin plain = RawUser.signUp().login();

        for (FactorType type : List.of(FactorType.EMAIL, FactorType.TOTP, FactorType.PUBLIC_KEY)) {
            assertThat(Stream.of(login, plain, RawLogin.newAddress())
                            .map(address -> {
                                Answer asked = address.ask(Purpose.LOGIN, null, FactorChoice.of(type));
                                Secret token = asked.as(Verification.class).token();
                                return List.of(
                                        asked.text().length(),
                                        address.answer(token, WRONG).text(),
                                        address.answer(token, "1".repeat(16)).text(),
                                        ada.answer(new CodeAnswer(token, null, Bytes.utf8("no"), null))
                                                .text());
                            })
                            .distinct())
                    .hasSize(1);
        }
    }

    @Test
    void offersFollowTheOwnersOrder() {
        FactorId app = ada.addApp().id();
        FactorId phone = ada.addPhone(FactorPurpose.LOGIN);
        ada.write("PUT", "/v1/factors/order", new FactorOrder(List.of(phone, app)))
                .hasStatus(204);

        assertThat(ada.list().items()).extracting(Factor::id).containsExactly(phone, app);
        Verification first =
                ada.ask(Purpose.LOGIN, FactorChoice.offered(ANY, 0)).as(Verification.class);
        assertThat(ada.answerByPhone(first).as(Verification.class).accountExists())
                .isTrue();
        assertThat(ada.ask(Purpose.LOGIN, FactorChoice.offered(ANY, 1))
                        .as(Verification.class)
                        .challenge()
                        .type())
                .isEqualTo(FactorType.TOTP);
    }

    @Test
    void onlyTheLoginTokenOfAnAddressWithoutAnAccountSignsUp() {
        RawLogin newcomer = RawLogin.newAddress();
        Secret spare = newcomer.verifiedToken(Purpose.LOGIN);
        Secret token = newcomer.ask(Purpose.LOGIN, null, FactorChoice.offered(ANY, 0))
                .as(Verification.class)
                .token();
        assertThat(newcomer.answer(token, newcomer.nextCode().get())
                        .as(Verification.class)
                        .accountExists())
                .isFalse();

        newcomer.createAccount(token, RawLogin.newDevice()).hasStatus(200);
        newcomer.startHandshake(spare).isRefused(ErrorCode.VERIFICATION_ENDED, "not verified for");
        login.createAccount(login.verifiedToken(Purpose.LOGIN), RawLogin.newDevice())
                .isRefused(ErrorCode.VERIFICATION_ENDED, "not verified for");
    }

    @Test
    void nobodyElseCanTouchAFactorAndABadRequestIsNamed() {
        Enrolment started = ada.enrol(FactorType.TOTP, FactorPurpose.LOGIN).as(Enrolment.class);
        FactorId phone = ada.addPhone(FactorPurpose.LOGIN);
        RawFactors bob = RawFactors.signUp();

        bob.activate(started, Activation.of(new OneTimeCode(WRONG))).isRefused(ErrorCode.NOT_FOUND, "no such factor");
        bob.write("DELETE", "/v1/factors/" + phone, null).isRefused(ErrorCode.NOT_FOUND, "no such factor");
        bob.ask(Purpose.TEST_FACTOR, FactorChoice.of(phone)).isRefused(ErrorCode.NOT_FOUND, "no such factor");
        ada.activate(started, Activation.of(RawLogin.PRIVATE_KEY.publicKey(), Bytes.utf8("no")))
                .isRefused(ErrorCode.INVALID_REQUEST, "answers with code");
        login.post(
                        "/v1/verifications",
                        "{\"email\":\"a@example.com\",\"purpose\":\"recover\",\"factor\":{\"type\":\"totp\"}}")
                .isRefused(ErrorCode.INVALID_REQUEST, "mailed code");
        ada.user()
                .call("GET", "/v1/factors")
                .header(DeviceId.HEADER, "short")
                .signedBy(ada.user())
                .send()
                .isRefused(ErrorCode.INVALID_REQUEST, "device id");
    }
}
