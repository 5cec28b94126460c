package dev.hasp.auth.app.warrant;

import static dev.hasp.auth.warrant.OperatorOrder.Kind.DISMISS_OPERATOR;
import static dev.hasp.auth.warrant.OperatorOrder.Kind.ISSUE_CODE;
import static dev.hasp.auth.warrant.OperatorOrder.Kind.NAME_OPERATOR;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.account.Account;
import dev.hasp.api.account.AccountId;
import dev.hasp.api.admin.Invitation;
import dev.hasp.api.admin.ManagedAccount;
import dev.hasp.api.admin.Suspension;
import dev.hasp.api.admin.Warrant;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.factor.FactorId;
import dev.hasp.api.factor.FactorPurpose;
import dev.hasp.api.factor.FactorType;
import dev.hasp.api.json.Json;
import dev.hasp.api.login.Purpose;
import dev.hasp.api.login.Verification;
import dev.hasp.api.recovery.UndoHandshakes;
import dev.hasp.auth.app.Warrants;
import dev.hasp.auth.warrant.OperatorOrder;
import dev.hasp.crypto.RsaPrivateKey;
import dev.hasp.crypto.Secret;
import dev.hasp.service.keys.KeyPurpose;
import dev.hasp.testkit.Answer;
import dev.hasp.testkit.RawFactors;
import dev.hasp.testkit.RawLogin;
import dev.hasp.testkit.RawMember;
import dev.hasp.testkit.RawOperator;
import dev.hasp.testkit.RawUser;
import dev.hasp.testkit.service.ServiceTest;
import io.quarkus.test.junit.QuarkusTest;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Who is an operator, which only the server's keys decide. */
@QuarkusTest
class WarrantTest extends ServiceTest {
    @Test
    void aWarrantWorksOnceSoAReplayCannotBringBackADismissedOperator() {
        RawFactors ada = RawFactors.signUp();
        ada.addApp();
        OperatorOrder naming = Warrants.serve(NAME_OPERATOR, ada.user().login());
        policy(ada.user()).hasStatus(200);
        Warrants.serve(DISMISS_OPERATOR, ada.user().login());

        Warrants.send(naming).isRefused(ErrorCode.CONFLICT, "has been used");
        sweepAfter(Duration.ofMinutes(11));
        Warrants.send(naming).isRefused(ErrorCode.CLOCK_SKEW, "within 5 minutes");

        assertThat(rows.count("auth.served_warrants")).isZero();
        isNoOperator(ada.user());
    }

    @Test
    void aWarrantThatIsAlteredOrMadeUpIsRefused() {
        RawUser eve = RawUser.signUp();
        OperatorOrder order = Warrants.order(NAME_OPERATOR, eve.login());
        String real = order.seal(Warrants.keys(KeyPurpose.CODES)).sealed();
        String keyId = real.substring(0, real.indexOf(':') + 1);

        assertThat(List.of(
                        "",
                        keyId,
                        keyId + "!",
                        real + "AAAA",
                        Json.writeText(order),
                        order.seal(Warrants.keys(KeyPurpose.SESSIONS)).sealed()))
                .allSatisfy(
                        text -> Warrants.send(new Warrant(text)).isRefused(ErrorCode.FORBIDDEN, "this server's keys"));
        isNoOperator(eve);
    }

    @Test
    void whoeverRecoversAnOperatorsAccountByMailIsNoOperator() {
        RawUser ada = Warrants.operator().user();
        RawLogin login = ada.login();
        Secret token = login.ask(Purpose.RECOVER, ada.device().id())
                .as(Verification.class)
                .token();
        login.answer(token, login.nextCode().get()).hasStatus(200);

        new RawMember(ada, RawLogin.PASSWORD, RawLogin.PRIVATE_KEY, null)
                .askRecovery(
                        token, RsaPrivateKey.generate(RawLogin.RANDOM).publicKey(), RawLogin.PASSWORD, ada.device())
                .as(Account.class);

        isNoOperator(ada.secondSession());
    }

    @Test
    void anOperatorsSessionFromMailCannotGiveItselfAStrongFactor() {
        RawFactors ada = RawFactors.signUp();
        Warrants.serve(NAME_OPERATOR, ada.user().login());
        FactorId factor = ada.addPhone(FactorPurpose.LOGIN);
        rows.execute(
                "update auth.sessions set strong = false where id = ?",
                ada.user().session().uuid());

        assertThat(List.of(
                        policy(ada.user()),
                        ada.enrol(FactorType.TOTP, FactorPurpose.LOGIN),
                        ada.write("POST", "/v1/factors/backup-codes", null),
                        ada.write("DELETE", "/v1/factors/" + factor, null)))
                .allSatisfy(answer -> answer.isRefused(ErrorCode.STRONG_FACTOR_REQUIRED, ""));
    }

    @Test
    void noOperatorResetsAnothersFactorButTheServersCodeLetsThemReplaceIt() {
        RawOperator ada = Warrants.operator();
        RawUser bob = RawUser.signUp();
        Warrants.serve(NAME_OPERATOR, bob.login());
        FactorId lost = new RawFactors(bob).addPhone(FactorPurpose.LOGIN);
        AccountId id = bob.account().id();

        ada.on(id, "DELETE", "/factors", null).isRefused(ErrorCode.CONFLICT, "hasp operator code");
        ada.on(id, "DELETE", "?force=true", null).isRefused(ErrorCode.CONFLICT, "hasp operator remove");
        assertThat(ada.on(id, "DELETE", "/sessions", null).as(ManagedAccount.class))
                .returns(true, ManagedAccount::operator)
                .returns(1L, ManagedAccount::factors);

        Verification verified = answer(bob.login(), Purpose.LOGIN, Warrants.serve(ISSUE_CODE, bob.login()))
                .as(Verification.class);
        RawFactors back = new RawFactors(bob.login().logIn(bob.account(), bob.device(), verified.token()));
        back.addPhone(FactorPurpose.LOGIN);
        back.write("DELETE", "/v1/factors/" + lost, null).hasStatus(204);
        policy(back.user()).hasStatus(200);
    }

    @Test
    void noOperatorTakesAwayAPlaceThatWaitsForAnAddress() {
        RawOperator ada = Warrants.operator();
        RawLogin bob = RawLogin.newAddress();
        Warrants.serve(NAME_OPERATOR, bob);

        Invitation waiting = ada.invite(bob.email().text());
        ada.write("DELETE", "signup/invitations/" + waiting.id(), null)
                .isRefused(ErrorCode.CONFLICT, "hasp operator remove");

        policy(RawOperator.withFactor(bob.signUp()).user()).hasStatus(200);
    }

    @Test
    void namingAnOperatorLiftsASuspension() {
        RawFactors bob = RawFactors.signUp();
        bob.addApp();
        suspend(bob.user());

        Warrants.serve(NAME_OPERATOR, bob.user().login());

        policy(bob.user()).hasStatus(200);
    }

    @Test
    void aSuspensionStopsAnUndoingThatIsUnderWay() {
        RawMember bob = RawMember.signUp();
        bob.recover();
        UndoHandshakes started = bob.startUndo().as(UndoHandshakes.class);

        suspend(bob.user());

        bob.user().prove(started.handshakes().get(0)).isRefused(ErrorCode.ACCOUNT_SUSPENDED, "data is kept");
    }

    @Test
    void theServersCodeAnswersNoRecoveryAndExpiresAfterAnHour() {
        RawLogin ada = RawUser.signUp().login();
        OperatorOrder order = Warrants.serve(ISSUE_CODE, ada);

        answer(ada, Purpose.RECOVER, order).isRefused(ErrorCode.WRONG_CODE, "wrong");
        clock.advance(Duration.ofHours(1));
        answer(ada, Purpose.LOGIN, order).isRefused(ErrorCode.WRONG_CODE, "wrong");
        sweepAfter(MOMENT);

        assertThat(rows.count("auth.server_codes")).isZero();
    }

    @Test
    void aPlaceThatWaitsForAnAddressExpires() {
        RawLogin ada = RawLogin.newAddress();
        Warrants.serve(NAME_OPERATOR, ada);

        clock.advance(Duration.ofDays(14));

        isNoOperator(ada.signUp());
    }

    private static void suspend(RawUser user) {
        Warrants.operator()
                .on(user.account().id(), "PUT", "/suspension", new Suspension(""))
                .as(ManagedAccount.class);
    }

    private static Answer answer(RawLogin login, Purpose purpose, OperatorOrder order) {
        return login.answer(
                login.ask(purpose, null).as(Verification.class).token(),
                order.code().text());
    }

    private static Answer policy(RawUser user) {
        return user.get("/v1/admin/signup");
    }

    private static void isNoOperator(RawUser user) {
        policy(user).isRefused(ErrorCode.FORBIDDEN, "operators");
    }
}
