package dev.hasp.auth.app.recovery;

import static dev.hasp.testkit.Rest.given;
import static dev.hasp.testkit.Rest.once;
import static dev.hasp.testkit.Rest.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.nullValue;

import dev.hasp.api.account.PasswordChange;
import dev.hasp.api.admin.Suspension;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.event.Mail;
import dev.hasp.api.factor.FactorPurpose;
import dev.hasp.api.login.Handshake;
import dev.hasp.api.login.Purpose;
import dev.hasp.api.recovery.NewRecoveryKey;
import dev.hasp.api.recovery.Recovery;
import dev.hasp.api.recovery.Reset;
import dev.hasp.api.recovery.ResetPassword;
import dev.hasp.api.recovery.ResetRequest;
import dev.hasp.api.resource.Deletion;
import dev.hasp.auth.app.Warrants;
import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.Password;
import dev.hasp.crypto.PasswordContainer;
import dev.hasp.crypto.RsaPrivateKey;
import dev.hasp.crypto.RsaPublicKey;
import dev.hasp.crypto.Secret;
import dev.hasp.crypto.recovery.RecoveryKey;
import dev.hasp.crypto.recovery.ResetClaim;
import dev.hasp.testkit.RawFactors;
import dev.hasp.testkit.RawLogin;
import dev.hasp.testkit.RawMember;
import dev.hasp.testkit.RawOperator;
import dev.hasp.testkit.service.ServiceTest;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.response.ValidatableResponse;
import java.time.Duration;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What may happen between the two steps of a reset with a recovery key. */
@QuarkusTest
class ResetTest extends ServiceTest {
    private static final Password NEW = Password.of("the password after the reset");
    private static final String PATH = "/v1/account/recovery-key";

    private final RecoveryKey paper = RecoveryKey.generate(RawLogin.RANDOM);
    private RawMember ada;

    @BeforeEach
    void makeKey() {
        ada = RawMember.signUp();
        PasswordContainer copy =
                PasswordContainer.seal(paper.secretsKey(), ada.key().der().reveal(), RawLogin.RANDOM);
        given(ada)
                .header(once())
                .body(new NewRecoveryKey(paper.verifyingKey(), copy))
                .put(PATH)
                .then()
                .statusCode(204);
    }

    @Test
    void aResetLastsFifteenMinutes() {
        Reset late = start();
        clock.advance(MOMENT);
        Reset inTime = start();

        clock.advance(Duration.ofMinutes(15).minus(MOMENT));
        finish(late).spec(refusal(ErrorCode.VERIFICATION_ENDED, "expired"));
        finish(inTime).statusCode(200);

        sweepAfter(MOMENT);
        assertThat(stored("resets")).isZero();
    }

    @Test
    void oneResetEndsTheOthersAndTheLoginsUnderWayAndEmptiesTheKeyStore() {
        RawFactors factors = new RawFactors(ada.user());
        factors.keep(factors.addPhone(FactorPurpose.KEY_STORE), Secret.generate(RawLogin.RANDOM));
        Handshake login = ada.user().login().handshake(ada.user().device());
        Reset other = start();

        finish(start())
                .statusCode(200)
                .body(
                        "privateVault",
                        equalTo(ada.user().account().privateVault().toString()));

        finish(other).spec(refusal(ErrorCode.VERIFICATION_ENDED, "used up"));
        ada.user().prove(login).isRefused(ErrorCode.HANDSHAKE_ENDED, "used up");
        given(ada).get("/v1/account").then().spec(refusal(ErrorCode.SESSION_ENDED, "log in"));
        assertThat(stored("key_store_entries")).isZero();
        assertThat(events.onlyMailTo(ada.email(), Mail.RecoveryKeyUsed.class).device())
                .isEqualTo("a test");
    }

    @Test
    void removingTheKeyStopsAResetThatIsUnderWay() {
        Reset begun = start();

        given(ada).header(once()).delete(PATH).then().statusCode(204);

        finish(begun).spec(refusal(ErrorCode.NOT_FOUND, "no recovery key"));
        given(ada).get(PATH).then().statusCode(200).body("created", nullValue());
    }

    @Test
    void aSuspensionStopsAResetThatIsUnderWayEvenOnceItIsLifted() {
        RawOperator operator = Warrants.operator();
        Reset begun = start();

        operator.on(ada.id(), "PUT", "/suspension", new Suspension("")).hasStatus(200);
        operator.on(ada.id(), "DELETE", "/suspension", null).hasStatus(200);

        finish(begun).spec(refusal(ErrorCode.VERIFICATION_ENDED, "new code"));
    }

    @Test
    void theKeyOfARecoveredAccountIsKeptAsLongAsItsState() {
        PasswordChange password = RawLogin.under(NEW);
        RsaPublicKey key = RsaPrivateKey.generate(RawLogin.RANDOM).publicKey();
        given().body(new Recovery(
                        ada.email(),
                        token(),
                        key,
                        password.secrets(),
                        password.credentials(),
                        RawLogin.newDevice(),
                        null,
                        true))
                .post("/v1/recoveries")
                .then()
                .statusCode(200);

        sweepAfter(Deletion.GRACE);
        assertThat(stored("recovery_keys")).isOne();

        // The state must go before its key does, and sweeps run in no order.
        sweepAfter(MOMENT);
        sweepAfter(MOMENT);
        assertThat(stored("recovery_keys")).isZero();
    }

    private Secret token() {
        return ada.user().login().verifiedToken(Purpose.RECOVER);
    }

    private Reset start() {
        return given().body(new ResetRequest(ada.email(), token(), null, false))
                .post("/v1/resets")
                .then()
                .statusCode(200)
                .extract()
                .as(Reset.class);
    }

    private ValidatableResponse finish(Reset reset) {
        PasswordChange next = RawLogin.under(NEW);
        Bytes signature =
                new ResetClaim(reset.id().toString(), next.credentials().verifier(), next.secrets()).sign(paper);
        return given().body(new ResetPassword(
                        reset.id(), next.secrets(), next.credentials(), RawLogin.newDevice(), signature))
                .post("/v1/resets/password")
                .then();
    }

    private int stored(String table) {
        return rows.count("auth." + table + " where account_id = ?", ada.id().uuid());
    }
}
