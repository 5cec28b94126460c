package dev.hasp.auth.app.factor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.factor.Activation;
import dev.hasp.api.factor.Enrolment;
import dev.hasp.api.factor.FactorId;
import dev.hasp.api.factor.FactorPurpose;
import dev.hasp.api.factor.FactorType;
import dev.hasp.api.internal.Service;
import dev.hasp.api.login.OneTimeCode;
import dev.hasp.api.login.Purpose;
import dev.hasp.api.login.Verification;
import dev.hasp.api.session.SessionDirectory;
import dev.hasp.crypto.Secret;
import dev.hasp.testkit.RawFactors;
import dev.hasp.testkit.RawLogin;
import dev.hasp.testkit.RawUser;
import dev.hasp.testkit.service.ServiceTest;
import io.quarkus.test.junit.QuarkusTest;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Which sessions the other services are told have shown a factor stronger than mail. */
@QuarkusTest
class StrongSessionTest extends ServiceTest {
    private RawUser bob;
    private RawFactors bobs;

    @BeforeEach
    void signUp() {
        bob = RawUser.signUp();
        bobs = new RawFactors(bob);
    }

    @Test
    void aLoginCountsByWhatItShowedAndOnlyWhileTheAccountHasSuchAFactor() {
        FactorId phone = bobs.addPhone(FactorPurpose.LOGIN);
        RawLogin login = bob.login();
        Enrolment mail = bobs.enrol(FactorType.EMAIL, FactorPurpose.LOGIN).as(Enrolment.class);
        bobs.activate(mail, Activation.of(new OneTimeCode(login.nextCode().get())))
                .hasStatus(200);

        Secret mailed = login.verifiedToken(Purpose.LOGIN);
        // Any answer to a verified token is taken for a repeat.
        login.answer(mailed, "0000-0000-0000-0000").hasStatus(200);
        assertThat(isStrong(logIn(mailed))).isFalse();
        RawUser byCode = logIn(bobs.tryCode(bobs.makeBackupCodes().get(0))
                .as(Verification.class)
                .token());
        assertThat(isStrong(byCode)).isTrue();

        bobs.write("DELETE", "/v1/factors/" + phone, null).hasStatus(204);
        assertThat(isStrong(byCode)).isFalse();
        assertThat(isStrong(byCode.secondSession())).isFalse();
    }

    private RawUser logIn(Secret token) {
        return bob.login().logIn(bob.account(), RawLogin.newDevice(), token);
    }

    private static boolean isStrong(RawUser user) {
        return await(asPeer(Service.VAULT, SessionDirectory.class).find(user.session()))
                .orElseThrow()
                .caller()
                .strongFactor();
    }
}
