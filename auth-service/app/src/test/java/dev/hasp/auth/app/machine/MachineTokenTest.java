package dev.hasp.auth.app.machine;

import static dev.hasp.testkit.Rest.given;
import static dev.hasp.testkit.Rest.once;
import static dev.hasp.testkit.Rest.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsInAnyOrder;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.nullValue;

import dev.hasp.api.audit.OrgTrail;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.internal.Service;
import dev.hasp.api.internal.UnknownCallException;
import dev.hasp.api.machine.MachineDirectory;
import dev.hasp.api.machine.MachineHandshake;
import dev.hasp.api.machine.NewToken;
import dev.hasp.api.machine.Ownership;
import dev.hasp.api.machine.TokenExpiry;
import dev.hasp.api.machine.TokenId;
import dev.hasp.api.machine.TokenInfo;
import dev.hasp.api.org.MemberStatus;
import dev.hasp.api.resource.Deletion;
import dev.hasp.testkit.RawUser;
import dev.hasp.testkit.service.ServiceTest;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.http.Header;
import io.restassured.response.ValidatableResponse;
import io.smallrye.mutiny.Uni;
import java.time.Duration;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** An owner's tokens, against what org-service says of the machine and of their maker. */
@QuarkusTest
class MachineTokenTest extends ServiceTest {
    private static final String PATH = "/v1/machine-tokens";

    private MachineOrg org;
    private TokenId token;

    @BeforeEach
    void addMachine() {
        org = new MachineOrg();
        peers.use(MachineDirectory.class, org);
        token = org.token(null);
    }

    @Test
    void toAStrangerATokenLooksLikeNone() {
        RawUser stranger = RawUser.signUp();

        assertThat(Stream.of(token, UUID.randomUUID())
                        .map(id -> given(stranger)
                                .header(once())
                                .delete(PATH + "/" + id)
                                .then()
                                .spec(refusal(ErrorCode.NOT_FOUND, "such a token"))
                                .extract()
                                .asString())
                        .distinct())
                .hasSize(1);
        listed().body("items.state", contains("live"));
    }

    @Test
    void aRepeatedRequestMakesOneToken() {
        Header key = once();
        NewToken second = org.newToken(null, MachineOrg.KEY);

        String id = given(org.owner)
                .header(key)
                .body(second)
                .post(PATH)
                .then()
                .statusCode(200)
                .extract()
                .path("id");
        given(org.owner).header(key).body(second).post(PATH).then().body("id", equalTo(id));

        listed().body("items.id", containsInAnyOrder(token.toString(), id));
    }

    @Test
    void aRepeatedShorteningAnswersWithTheShortenedExpiry() {
        Header key = once();
        var soon = new TokenExpiry(clock.instant().plus(Duration.ofDays(1)));

        for (int i = 0; i < 2; i++) {
            TokenInfo answer = given(org.owner)
                    .header(key)
                    .body(soon)
                    .put(PATH + "/" + token + "/expiry")
                    .then()
                    .statusCode(200)
                    .extract()
                    .as(TokenInfo.class);
            assertThat(answer.expires()).isEqualTo(soon.expires());
        }
    }

    @Test
    void aMachineHasTwentyLiveTokensAndThoseOfAFormerOwnershipDoNotCount() {
        for (int i = 1; i < 20; i++) {
            create().statusCode(200);
        }
        create().spec(refusal(ErrorCode.CONFLICT, "at most 20"));

        org.ownership = org.ownership.map(former -> new Ownership(former.since() + 1, former.publicKey()));

        create().statusCode(200);
        listed().body("items.count { it.state == 'revoked' }", equalTo(20));
    }

    @Test
    void aSuspendedOrRemovedMachineNeitherLogsInNorGetsAToken() {
        org.status = Optional.of(MemberStatus.SUSPENDED);
        org.tryLogIn(token).isRefused(ErrorCode.TOKEN_REFUSED, "the machine job is suspended");
        create().spec(refusal(ErrorCode.CONFLICT, "renew it"));

        org.status = Optional.empty();
        org.tryLogIn(token).isRefused(ErrorCode.TOKEN_REFUSED, "was removed");
        create().spec(refusal(ErrorCode.NOT_FOUND, "no such machine"));
    }

    @Test
    void aTokenThatARestoreHoldsWorksAgainOnceAnOwnerResumesIt() {
        rows.execute("update auth.machine_tokens set held_by_restore = true where id = ?", token.uuid());
        listed().body("items.suspension", contains("restored"));
        org.tryLogIn(token).isRefused(ErrorCode.TOKEN_REFUSED, "hasp machine resume " + token);

        given(org.owner)
                .header(once())
                .post(PATH + "/" + token + "/resumption")
                .then()
                .statusCode(200)
                .body("suspension", nullValue());

        org.tryLogIn(token).hasStatus(200);
    }

    @Test
    void aRevokedTokenCannotFinishALoginNorBeResumedAndIsListedForThirtyDays() {
        MachineHandshake begun = org.start(token).as(MachineHandshake.class);

        given(org.owner).header(once()).delete(PATH + "/" + token).then().statusCode(204);

        org.prove(begun, MachineOrg.SECRET).isRefused(ErrorCode.TOKEN_REFUSED, "was revoked on");
        given(org.owner)
                .header(once())
                .post(PATH + "/" + token + "/resumption")
                .then()
                .spec(refusal(ErrorCode.CONFLICT, "make a new one"));
        sweepAfter(Deletion.GRACE);
        RawUser owner = org.owner.secondSession();
        listedBy(owner).body("items.state", contains("revoked"));
        sweepAfter(MOMENT);
        listedBy(owner).body("items", empty());
    }

    @Test
    void aJobEndsItsOwnSessionAndNoOther() {
        RawUser job = org.logIn(token);
        RawUser other = org.logIn(token);

        given(job)
                .header(once())
                .delete("/v1/sessions/" + other.session())
                .then()
                .spec(refusal(ErrorCode.FORBIDDEN, "the one that it is using"));
        given(job).header(once()).delete("/v1/sessions/" + job.session()).then().statusCode(204);

        given(job).get("/v1/account").then().spec(refusal(ErrorCode.SESSION_ENDED, "log in"));
        given(other).get("/v1/account").then().statusCode(200).body("email", equalTo("job@machine.invalid"));
    }

    @Test
    void anOrgServiceOfTheReleaseBeforeStopsNoJob() {
        peers.when(MachineDirectory.class, machines -> machines.findOwnership(null, null))
                .thenAnswerLater(asked -> Uni.createFrom().failure(new UnknownCallException(asked.route())));
        peers.when(MachineDirectory.class, machines -> machines.authorizeIssuing(null, null))
                .thenAnswerLater(asked -> Uni.createFrom().failure(new UnknownCallException(asked.route())));

        given(org.logIn(token)).get("/v1/account").then().statusCode(200);
        org.tryLogIn(org.token(null)).hasStatus(200);
    }

    @Test
    void theSweepAsksOnlyAboutQuietMachinesAndForgetsNoneOnAnOutage() {
        String stored = "auth.machine_tokens where id = ?";
        org.status = Optional.empty();

        sweepAfter(Duration.ofHours(1));
        assertThat(rows.count(stored, token.uuid())).isOne();

        peers.takeDown(Service.ORG);
        assertThatThrownBy(() -> sweepAfter(MOMENT)).hasMessageContaining("org service");
        assertThat(rows.count(stored, token.uuid())).isOne();

        peers.bringUp(Service.ORG);
        sweepAfter(MOMENT);
        assertThat(rows.count(stored, token.uuid())).isZero();
    }

    @Test
    void theEntriesOfATokenGoWhenItsOrganizationIsPurged() {
        String entries = "select action from auth.audit_log where org_id = ? order by serial";
        org.logIn(token);

        sweepAfter(MOMENT);
        assertThat(rows.column(String.class, entries, org.id.uuid()))
                .containsExactly("token.created", "login.succeeded");

        peers.when(OrgTrail.class, orgs -> orgs.purgedAmong(null))
                .thenAnswer(asked -> asked.argument(OrgTrail.OrgIds.class));
        sweepAfter(MOMENT);
        assertThat(rows.column(String.class, entries, org.id.uuid())).isEmpty();
    }

    private ValidatableResponse create() {
        return given(org.owner)
                .header(once())
                .body(org.newToken(null, MachineOrg.KEY))
                .post(PATH)
                .then();
    }

    private ValidatableResponse listed() {
        return listedBy(org.owner);
    }

    private ValidatableResponse listedBy(RawUser owner) {
        return given(owner)
                .queryParam("org", org.id.toString())
                .get(PATH)
                .then()
                .statusCode(200);
    }
}
