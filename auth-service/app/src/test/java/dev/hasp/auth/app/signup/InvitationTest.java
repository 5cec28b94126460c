package dev.hasp.auth.app.signup;

import static dev.hasp.testkit.Rest.given;
import static dev.hasp.testkit.Rest.once;
import static dev.hasp.testkit.Rest.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.not;

import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.admin.NewInvitation;
import dev.hasp.api.admin.NewSignupPolicy;
import dev.hasp.api.admin.SignupRule;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.event.Mail;
import dev.hasp.api.internal.Service;
import dev.hasp.api.login.Purpose;
import dev.hasp.api.org.OrgDirectory;
import dev.hasp.auth.app.Warrants;
import dev.hasp.crypto.Secret;
import dev.hasp.testkit.Answer;
import dev.hasp.testkit.RawLogin;
import dev.hasp.testkit.RawUser;
import dev.hasp.testkit.service.ServiceTest;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.response.ValidatableResponse;
import java.time.Duration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The operators' invitations, and what a closed server asks org-service. */
@QuarkusTest
class InvitationTest extends ServiceTest {
    private static final String PATH = "/v1/admin/signup/invitations";

    private RawUser operator;
    private RawLogin bob;

    @BeforeEach
    void close() {
        operator = Warrants.operator().user();
        bob = RawLogin.newAddress();
        given(operator)
                .header(once())
                .body(new NewSignupPolicy(SignupRule.INVITED))
                .put("/v1/admin/signup")
                .then()
                .statusCode(200)
                .body("own", equalTo(true));
    }

    @AfterEach
    void reopen() {
        rows.execute("delete from auth.signup_rule");
    }

    @Test
    void anInvitationLastsFourteenDaysFromItsLastSending() {
        RawLogin carol = RawLogin.newAddress();
        invite(bob).statusCode(200);
        String id = invite(carol).statusCode(200).extract().path("id");
        clock.advance(Duration.ofDays(1));
        invite(carol).body("id", equalTo(id));

        clock.advance(Duration.ofDays(13));

        given(operator)
                .get(PATH)
                .then()
                .body("items.email", not(hasItem(bob.email().text())))
                .body("items.id", hasItem(id));
        signUp(bob).isRefused(ErrorCode.SIGNUP_CLOSED, "without an invitation");
        signUp(carol).hasStatus(200);
        assertThat(events.mailTo(carol.email(), Mail.SignupInvitation.class)).hasSize(2);
        sweepAfter(MOMENT);
        assertThat(rows.count("auth.invitations where email = ?", bob.email().text()))
                .isZero();
    }

    @Test
    void anAddressThatHasAnAccountIsNotInvited() {
        invite(operator.login()).spec(refusal(ErrorCode.ALREADY_EXISTS, "has an account"));

        assertThat(events.mailTo(operator.account().email(), Mail.SignupInvitation.class))
                .isEmpty();
    }

    @Test
    void anOutageOfOrgServiceIsNoRefusalAndCostsNoToken() {
        Secret token = bob.verifiedToken(Purpose.SIGNUP);
        peers.when(OrgDirectory.class, orgs -> orgs.isInvited(null))
                .thenAnswer(asked -> asked.argument(EmailAddress.class).equals(bob.email()));

        peers.takeDown(Service.ORG);
        bob.createAccount(token, RawLogin.newDevice()).isRefused(ErrorCode.UNAVAILABLE, "org service");
        peers.bringUp(Service.ORG);

        bob.createAccount(token, RawLogin.newDevice()).hasStatus(200);
    }

    @Test
    void withTheSettingsRuleBackPeopleSignUpAndLogInWithoutOrgService() {
        given(operator)
                .header(once())
                .delete("/v1/admin/signup")
                .then()
                .body("rule", equalTo("anyone"))
                .body("own", equalTo(false));
        peers.takeDown(Service.ORG);

        given(bob.signUp()).get("/v1/account").then().statusCode(200);
    }

    private ValidatableResponse invite(RawLogin who) {
        return given(operator)
                .header(once())
                .body(new NewInvitation(who.email()))
                .post(PATH)
                .then();
    }

    private static Answer signUp(RawLogin login) {
        return login.createAccount(login.verifiedToken(Purpose.SIGNUP), RawLogin.newDevice());
    }
}
