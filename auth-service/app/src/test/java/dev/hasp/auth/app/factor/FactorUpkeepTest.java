package dev.hasp.auth.app.factor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.factor.Activation;
import dev.hasp.api.factor.Enrolment;
import dev.hasp.api.factor.Factor;
import dev.hasp.api.factor.FactorPurpose;
import dev.hasp.api.factor.FactorType;
import dev.hasp.crypto.RsaPrivateKey;
import dev.hasp.testkit.Answer;
import dev.hasp.testkit.RawFactors;
import dev.hasp.testkit.RawLogin;
import dev.hasp.testkit.service.ServiceTest;
import io.quarkus.test.junit.QuarkusTest;
import java.time.Duration;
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
