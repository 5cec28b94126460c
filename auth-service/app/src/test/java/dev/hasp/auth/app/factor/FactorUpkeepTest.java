package dev.hasp.auth.app.factor;

import static dev.hasp.testkit.Rest.given;
import static dev.hasp.testkit.Rest.once;
import static dev.hasp.testkit.Rest.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.event.Mail;
import dev.hasp.api.factor.Activation;
import dev.hasp.api.factor.Enrolment;
import dev.hasp.api.factor.Factor;
import dev.hasp.api.factor.FactorPurpose;
import dev.hasp.api.factor.FactorType;
import dev.hasp.api.factor.NewFactor;
import dev.hasp.crypto.RsaPrivateKey;
import dev.hasp.testkit.Answer;
import dev.hasp.testkit.RawFactors;
import dev.hasp.testkit.RawLogin;
import dev.hasp.testkit.service.ServiceTest;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.response.ValidatableResponse;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@QuarkusTest
class FactorUpkeepTest extends ServiceTest {
    private RawFactors ada;

    @BeforeEach
    void signUp() {
        ada = RawFactors.signUp();
    }

    @Test
    void aRegistrationLastsFifteenMinutesAndARemovedFactorIsKeptThirtyDays() {
        Enrolment inTime = ada.enrol(FactorType.PUBLIC_KEY, FactorPurpose.LOGIN).as(Enrolment.class);
        Enrolment late = ada.enrol(FactorType.PUBLIC_KEY, FactorPurpose.LOGIN).as(Enrolment.class);

        sweepAfter(Duration.ofMinutes(15).minus(MOMENT));
        activate(inTime).as(Factor.class);
        clock.advance(MOMENT);
        activate(late).isRefused(ErrorCode.VERIFICATION_ENDED, "expired");

        ada.write("DELETE", "/v1/factors/" + inTime.factor().id(), null).hasStatus(204);
        sweepAfter(Duration.ofDays(30));
        assertThat(stored("factors")).isOne();
        sweepAfter(MOMENT);
        assertThat(stored("factors")).isZero();
    }

    @Test
    void aSixthAuthenticatorAppWaitsUntilARegistrationHasLapsed() {
        for (int i = 0; i < 5; i++) {
            enrolApp().statusCode(200);
        }

        enrolApp().spec(refusal(ErrorCode.CONFLICT, "5 authenticator apps"));
        clock.advance(Duration.ofMinutes(15));
        enrolApp().statusCode(200);
    }

    @Test
    void anAppsCodeCountsInItsOwnStepAndInTheNextOnly() {
        RawFactors.App app = ada.addApp();

        clock.advance(Duration.ofSeconds(90));
        ada.tryCode(app.nextCode()).isRefused(ErrorCode.WRONG_CODE, "wrong");

        var stepBefore =
                new RawFactors.App(app.id(), app.secret(), clock.instant().minusSeconds(30));
        ada.tryCode(stepBefore.usedCode()).hasStatus(200);
    }

    @Test
    void removedBackupCodesLeaveNoRowAndTheirOwnerIsToldOnce() {
        String code = ada.makeBackupCodes().get(0);

        for (int i = 0; i < 2; i++) {
            given(ada.user())
                    .header(once())
                    .delete("/v1/factors/backup-codes")
                    .then()
                    .statusCode(204);
        }

        ada.tryCode(code).isRefused(ErrorCode.WRONG_CODE, "wrong");
        assertThat(stored("backup_codes")).isZero();
        assertThat(events.mailTo(ada.user().account().email(), Mail.BackupCodesChanged.class))
                .extracting(Mail.BackupCodesChanged::made)
                .containsExactly(true, false);
    }

    private ValidatableResponse enrolApp() {
        return given(ada.user())
                .header(once())
                .body(new NewFactor(FactorType.TOTP, List.of(FactorPurpose.LOGIN), null, null, null))
                .post("/v1/factors")
                .then();
    }

    private Answer activate(Enrolment started) {
        RsaPrivateKey phone = RawLogin.PRIVATE_KEY;
        return ada.activate(
                started, Activation.of(phone.publicKey(), phone.sign(started.challenge(), RawLogin.RANDOM)));
    }

    private int stored(String table) {
        return rows.count(
                "auth." + table + " where account_id = ?",
                ada.user().account().id().uuid());
    }
}
