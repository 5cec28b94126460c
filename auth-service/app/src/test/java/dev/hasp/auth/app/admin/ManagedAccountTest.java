package dev.hasp.auth.app.admin;

import static dev.hasp.testkit.Rest.given;
import static dev.hasp.testkit.Rest.once;
import static dev.hasp.testkit.Rest.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.hasSize;
import static org.hamcrest.Matchers.nullValue;

import dev.hasp.api.admin.AccountQuotas;
import dev.hasp.api.admin.QuotaValue;
import dev.hasp.api.admin.Suspension;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.factor.FactorPurpose;
import dev.hasp.api.factor.FactorType;
import dev.hasp.api.session.Caller;
import dev.hasp.auth.app.Warrants;
import dev.hasp.auth.warrant.OperatorOrder;
import dev.hasp.testkit.RawFactors;
import dev.hasp.testkit.RawUser;
import dev.hasp.testkit.service.ServiceTest;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.path.json.JsonPath;
import io.restassured.response.ValidatableResponse;
import java.time.Duration;
import java.util.UUID;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Accounts as operators see them. */
@QuarkusTest
class ManagedAccountTest extends ServiceTest {
    private static final String PATH = "/v1/admin/accounts";

    private RawUser operator;
    private RawUser bob;
    private String bobs;

    @BeforeEach
    void signUp() {
        operator = Warrants.operator().user();
        bob = RawUser.signUp();
        bobs = PATH + "/" + bob.account().id();
    }

    @Test
    void aLongListComesInPagesThatHoldEachAccountOnce() {
        String name = UUID.randomUUID().toString();
        rows.execute("""
                insert into auth.accounts (id, email, canonical_email, name, public_key, secrets, credentials, private_vault, revision, created_at, updated_at)
                select gen_random_uuid(), n || '.' || email, n || '.' || email, ?, public_key, secrets, credentials, gen_random_uuid(), revision, created_at, updated_at
                from auth.accounts, generate_series(1, 101) n where id = ?
                """, name, bob.account().id().uuid());

        JsonPath first = given(operator)
                .queryParam("find", name)
                .get(PATH)
                .then()
                .body("items", hasSize(100))
                .extract()
                .jsonPath();

        String last = given(operator)
                .queryParam("find", name)
                .queryParam("cursor", first.getString("next"))
                .get(PATH)
                .then()
                .body("items", hasSize(1))
                .body("next", nullValue())
                .extract()
                .path("items[0].id");
        assertThat(first.getList("items.id", String.class))
                .doesNotHaveDuplicates()
                .doesNotContain(last);
    }

    @Test
    void onlyLiveSessionsAndActiveLoginFactorsAreCounted() {
        clock.advance(Duration.ofDays(13));
        RawFactors factors = new RawFactors(bob.secondSession());
        factors.addPhone(FactorPurpose.LOGIN);
        factors.addPhone(FactorPurpose.KEY_STORE);
        factors.enrol(FactorType.TOTP, FactorPurpose.LOGIN).hasStatus(200);
        given(operator).get(bobs).then().body("sessions", equalTo(2)).body("factors", equalTo(1));

        clock.advance(Duration.ofDays(1));

        given(operator).get(bobs).then().body("sessions", equalTo(1));
    }

    @Test
    void aQuotaThatIsLeftOutStaysAndTheDefaultComesBack() {
        setQuotas(new QuotaValue("1KiB"), QuotaValue.of(2)).body("storageQuota.limit", equalTo(1024));

        setQuotas(QuotaValue.DEFAULT, null)
                .body("storageQuota.own", equalTo(false))
                .body("organizationQuota.limit", equalTo(2))
                .body("organizationQuota.own", equalTo(true));
    }

    @Test
    void aDeletedAccountIsListedAsSuchAndTakesNoOtherAct() {
        given(operator)
                .header(once())
                .post(bobs + "/restoration")
                .then()
                .spec(refusal(ErrorCode.CONFLICT, "not deleted"));

        given(operator).header(once()).delete(bobs).then().statusCode(200);

        assertThat(peers.calls("check-may-leave"))
                .extracting(call -> call.argument(Caller.class).account())
                .containsExactly(bob.account().id());
        given(operator)
                .queryParam("state", "deleted")
                .queryParam("find", bob.account().id().toString())
                .get(PATH)
                .then()
                .body("items.email", contains(bob.account().email().text()));
        given(operator)
                .header(once())
                .body(new Suspension(""))
                .put(bobs + "/suspension")
                .then()
                .spec(refusal(ErrorCode.CONFLICT, "is deleted"));
        given(operator).header(once()).delete(bobs + "/factors").then().spec(refusal(ErrorCode.CONFLICT, "is deleted"));
    }

    @Test
    void anOperatorWhoDeletedTheirAccountComesBackAsAnyoneElse() {
        Warrants.serve(OperatorOrder.Kind.NAME_OPERATOR, bob.login());
        given(bob)
                .header("If-Match", bob.account().revision().entityTag())
                .delete("/v1/account")
                .then()
                .statusCode(204);

        given(operator)
                .header(once())
                .post(bobs + "/restoration")
                .then()
                .statusCode(200)
                .body("operator", equalTo(false));
    }

    private ValidatableResponse setQuotas(QuotaValue storage, QuotaValue organizations) {
        return given(operator)
                .header(once())
                .body(new AccountQuotas(storage, organizations))
                .put(bobs + "/quotas")
                .then()
                .statusCode(200);
    }
}
