package dev.hasp.auth.app.account;

import static dev.hasp.testkit.Rest.given;
import static dev.hasp.testkit.Rest.once;
import static dev.hasp.testkit.Rest.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.hamcrest.Matchers.equalTo;

import dev.hasp.api.account.Account;
import dev.hasp.api.account.AccountUpdate;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.event.Event;
import dev.hasp.api.event.Mail;
import dev.hasp.api.internal.Service;
import dev.hasp.api.login.Purpose;
import dev.hasp.api.org.OrgDirectory;
import dev.hasp.api.resource.Deletion;
import dev.hasp.api.session.Caller;
import dev.hasp.auth.app.Warrants;
import dev.hasp.testkit.RawLogin;
import dev.hasp.testkit.RawUser;
import dev.hasp.testkit.service.ServiceTest;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.response.ValidatableResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What a deletion asks of org-service, and what it tells the other services until the purge. */
@QuarkusTest
class DeletionTest extends ServiceTest {
    private RawUser ada;
    private Account account;

    @BeforeEach
    void signUp() {
        ada = RawUser.signUp();
        account = ada.account();
    }

    @Test
    void anOrganizationThatWouldBeLockedOutStopsItUnlessItIsForced() {
        peers.when(OrgDirectory.class, orgs -> orgs.checkMayLeaveAll(null))
                .thenRefuse(ErrorCode.WOULD_LOCK_OUT, "Acme would have no owner");

        delete(false).spec(refusal(ErrorCode.WOULD_LOCK_OUT, "Acme"));
        assertThat(changes()).isEmpty();
        delete(true).statusCode(204);

        assertThat(peers.calls("check-may-leave"))
                .extracting(call -> call.argument(Caller.class).account())
                .containsExactly(account.id());
    }

    @Test
    void nothingIsDeletedWhileOrgServiceCannotBeAsked() {
        peers.takeDown(Service.ORG);

        delete(false).spec(refusal(ErrorCode.UNAVAILABLE, "org service"));

        given(ada)
                .get("/v1/account")
                .then()
                .statusCode(200)
                .header("ETag", account.revision().entityTag());
    }

    @Test
    void aDeletionThatDidNotSeeTheLastChangeIsStale() {
        given(ada)
                .header("If-Match", account.revision().entityTag())
                .body(new AccountUpdate("Ada L.", account.secrets()))
                .put("/v1/account")
                .then()
                .statusCode(200);

        delete(false).spec(refusal(ErrorCode.STALE_REVISION, "changed"));

        assertThat(changes()).extracting(Event.AccountChanged::deleted).containsExactly(false);
    }

    @Test
    void theOthersHearOfTheDeletionAtOnceAndOfThePurgeOnceAfterThirtyDays() {
        Instant deleted = clock.instant();
        var purge = List.<Event>of(
                new Event.VaultPurged(account.privateVault()),
                new Event.AccountPurged(account.id(), account.email(), deleted));

        delete(false).statusCode(204);
        assertThat(changes()).extracting(Event.AccountChanged::deleted).containsExactly(true);
        assertThat(events.onlyMailTo(account.email(), Mail.AccountDeleted.class).purgeAt())
                .isEqualTo(deleted.plus(Deletion.GRACE));

        sweepAfter(Deletion.GRACE);
        assertThat(events.published(Event.class)).doesNotContainAnyElementsOf(purge);
        sweepAfter(MOMENT);
        sweepAfter(MOMENT);
        assertThat(events.published(Event.class)).containsOnlyOnceElementsOf(purge);
    }

    @Test
    void aPurgeLeavesAloneTheAccountThatHasTakenTheAddressSince() {
        delete(false).statusCode(204);
        clock.advance(Deletion.GRACE);
        RawUser successor = ada.login().signUp();

        sweepAfter(MOMENT);

        assertThat(rows.count("auth.accounts where id = ?", account.id().uuid()))
                .isZero();
        given(successor)
                .get("/v1/account")
                .then()
                .statusCode(200)
                .body("email", equalTo(account.email().text()));
        assertThat(rows.count(
                        "auth.audit_log where actor_email = ?", account.email().text()))
                .isEqualTo(2);
    }

    @Test
    void aRestoredAccountIsAnnouncedUnderAHigherNumberAndIsNotPurged() {
        delete(false).statusCode(204);
        clock.advance(Deletion.GRACE);

        given(Warrants.operator().user())
                .header(once())
                .post("/v1/admin/accounts/" + account.id() + "/restoration")
                .then()
                .statusCode(200)
                .body("state", equalTo("active"))
                .body("sessions", equalTo(0));
        sweepAfter(Duration.ofDays(1));

        long number = account.revision().number();
        assertThat(changes())
                .extracting(Event.AccountChanged::number, Event.AccountChanged::deleted)
                .containsExactly(tuple(number + 1, true), tuple(number + 2, false));
        RawLogin login = ada.login();
        given(login.logIn(account, ada.device(), login.verifiedToken(Purpose.LOGIN)))
                .get("/v1/account")
                .then()
                .body("privateVault", equalTo(account.privateVault().toString()));
    }

    private ValidatableResponse delete(boolean force) {
        return given(ada)
                .header("If-Match", account.revision().entityTag())
                .queryParam("force", force)
                .delete("/v1/account")
                .then();
    }

    private List<Event.AccountChanged> changes() {
        return events.published(Event.AccountChanged.class).stream()
                .filter(event -> event.account().equals(account.id()))
                .toList();
    }
}
