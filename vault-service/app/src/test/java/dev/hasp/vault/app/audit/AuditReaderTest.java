package dev.hasp.vault.app.audit;

import static dev.hasp.testkit.Rest.given;
import static dev.hasp.testkit.Rest.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;

import dev.hasp.api.audit.AccountTrail;
import dev.hasp.api.audit.AuditEntry;
import dev.hasp.api.audit.AuditFilter;
import dev.hasp.api.audit.AuditQuery;
import dev.hasp.api.audit.AuditSlice;
import dev.hasp.api.audit.OrgTrail;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.internal.Service;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.vault.VaultId;
import dev.hasp.testkit.RawUser;
import dev.hasp.testkit.service.Peers;
import dev.hasp.vault.app.VaultServiceTest;
import io.quarkus.test.junit.QuarkusTest;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** How the entries of four services become one log. */
@QuarkusTest
class AuditReaderTest extends VaultServiceTest {
    private static final String PATH = "/v1/audit";
    private static final List<String> TRAILS = List.of("account-trail", "org-invite-trail", "org-trail");

    private RawUser ada;

    @BeforeEach
    void signUp() {
        ada = RawUser.signUp();
    }

    @Test
    void entriesAreMergedByTimeAndACursorResumesEachServiceWhereItStopped() {
        ada.store(Revision.NONE, "one");
        peers.when(AccountTrail.class, trail -> trail.read(null))
                .thenAnswer(keeping(line(5, -3, "account.created"), line(9, 2, "login.succeeded")));
        peers.when(OrgTrail.class, trail -> trail.readInvites(null))
                .thenAnswer(keeping(line(7, -2, "invite.accepted")));
        peers.when(OrgTrail.class, trail -> trail.read(null))
                .thenAnswer(keeping(line(3, -1, "member.added"), line(4, 1, "grant.given")));

        String afterTheWrite = given(ada)
                .get(PATH)
                .then()
                .statusCode(200)
                .body(
                        "items.action",
                        contains(
                                "account.created",
                                "invite.accepted",
                                "member.added",
                                "vault.written",
                                "grant.given",
                                "login.succeeded"))
                .extract()
                .path("items[3].cursor");

        given(ada)
                .queryParam("cursor", afterTheWrite)
                .get(PATH)
                .then()
                .body("items.action", contains("grant.given", "login.succeeded"));
    }

    @Test
    void eachServiceIsToldTheReaderAndTheWholeFilter() {
        Instant since = clock.instant().minus(DAY);
        VaultId vault = ada.account().privateVault();

        given(ada)
                .queryParams("action", "member,vault.read", "account", "Bob@Example.com", "vault", vault.toString())
                .queryParams("since", since.toString(), "until", clock.instant().toString())
                .get(PATH)
                .then()
                .statusCode(200);

        var filter = new AuditFilter(List.of("member", "vault.read"), "bob@example.com", vault, since, clock.instant());
        assertThat(TRAILS)
                .allSatisfy(trail -> assertThat(peers.calls(trail))
                        .extracting(call -> call.argument(AuditQuery.class))
                        .containsExactly(new AuditQuery(ada.account().id(), null, false, filter, 0)));
    }

    @Test
    void noServiceIsAskedForALogThatTheCallerMayNotRead() {
        peers.when(OrgTrail.class, trail -> trail.authorize(null, null))
                .thenRefuse(ErrorCode.FORBIDDEN, "not this caller");

        given(ada)
                .queryParam("org", UUID.randomUUID().toString())
                .get(PATH)
                .then()
                .spec(refusal(ErrorCode.FORBIDDEN, "not this caller"));
        given(ada).queryParam("operators", true).get(PATH).then().spec(refusal(ErrorCode.FORBIDDEN, "operators"));

        assertThat(TRAILS).allSatisfy(trail -> assertThat(peers.calls(trail)).isEmpty());
    }

    @Test
    void aServiceThatDoesNotAnswerFailsTheCallAndDoesNotShortenTheLog() {
        ada.store(Revision.NONE, "one");

        peers.takeDown(Service.ORG);
        given(ada).get(PATH).then().spec(refusal(ErrorCode.UNAVAILABLE, "org service"));

        peers.bringUp(Service.ORG);
        peers.when(OrgTrail.class, trail -> trail.readInvites(null))
                .thenRefuse(ErrorCode.UNAVAILABLE, "no invite service");
        given(ada).get(PATH).then().spec(refusal(ErrorCode.UNAVAILABLE, "no invite service"));
    }

    private AuditSlice.Line line(long position, int secondsFromNow, String action) {
        Instant time = clock.instant().plusSeconds(secondsFromNow);
        return new AuditSlice.Line(
                position, new AuditEntry(UUID.randomUUID(), time, action, null, null, null, null, null, Map.of(), ""));
    }

    private static Function<Peers.Asked, AuditSlice> keeping(AuditSlice.Line... lines) {
        return asked -> new AuditSlice(Stream.of(lines)
                .filter(line ->
                        line.position() > asked.argument(AuditQuery.class).after())
                .toList());
    }
}
