package dev.hasp.auth.app.factor;

import static dev.hasp.testkit.Rest.given;
import static dev.hasp.testkit.Rest.once;
import static dev.hasp.testkit.Rest.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsInAnyOrder;
import static org.hamcrest.Matchers.equalTo;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.factor.FactorId;
import dev.hasp.api.factor.FactorPurpose;
import dev.hasp.api.internal.Service;
import dev.hasp.api.login.Purpose;
import dev.hasp.api.session.Caller;
import dev.hasp.testkit.RawFactors;
import dev.hasp.testkit.RawLogin;
import dev.hasp.testkit.RawUser;
import dev.hasp.testkit.service.ServiceTest;
import io.quarkus.test.junit.QuarkusTest;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A session that was opened by mail, in an account that has a stronger factor since. */
@QuarkusTest
class FactorGuardTest extends ServiceTest {
    private RawUser byMail;
    private FactorId phone;

    @BeforeEach
    void addFactorElsewhere() {
        RawFactors ada = RawFactors.signUp();
        RawLogin login = ada.user().login();
        byMail = login.logIn(ada.user().account(), RawLogin.newDevice(), login.verifiedToken(Purpose.LOGIN));
        phone = ada.addPhone(FactorPurpose.LOGIN);
    }

    @Test
    void itChangesTheFactorsIfNoOrganizationObjects() {
        given(byMail).header(once()).delete("/v1/factors/" + phone).then().statusCode(204);

        assertThat(peers.calls("check-factor"))
                .extracting(call -> call.argument(Caller.class).session())
                .containsExactly(byMail.session());
    }

    @Test
    void whileOrgServiceCannotSayItChangesNoLoginFactorAndCanStillSetUpQuickUnlock() {
        peers.takeDown(Service.ORG);

        given(byMail)
                .header(once())
                .delete("/v1/factors/" + phone)
                .then()
                .spec(refusal(ErrorCode.UNAVAILABLE, "org service"));
        given(byMail)
                .header(once())
                .post("/v1/factors/backup-codes")
                .then()
                .spec(refusal(ErrorCode.UNAVAILABLE, "org service"));
        FactorId quickUnlock = new RawFactors(byMail).addPhone(FactorPurpose.KEY_STORE);

        given(byMail)
                .get("/v1/factors")
                .then()
                .body("items.id", containsInAnyOrder(phone.toString(), quickUnlock.toString()))
                .body("backupCodes", equalTo(0));
    }
}
