package dev.hasp.auth.app.audit;

import static dev.hasp.testkit.Rest.given;
import static dev.hasp.testkit.Rest.once;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.audit.AccountTrail;
import dev.hasp.api.audit.AuditEntry;
import dev.hasp.api.audit.AuditFilter;
import dev.hasp.api.audit.AuditQuery;
import dev.hasp.api.audit.AuditSlice;
import dev.hasp.api.audit.Party;
import dev.hasp.api.internal.Service;
import dev.hasp.api.json.Json;
import dev.hasp.api.login.Device;
import dev.hasp.api.login.DeviceId;
import dev.hasp.api.login.Handshake;
import dev.hasp.auth.app.Warrants;
import dev.hasp.crypto.Password;
import dev.hasp.testkit.RawFactors;
import dev.hasp.testkit.RawLogin;
import dev.hasp.testkit.RawMember;
import dev.hasp.testkit.RawUser;
import dev.hasp.testkit.service.ServiceTest;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.http.Header;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The entries that auth-service hands to vault-service, which serves the audit log. */
@QuarkusTest
class AccountTrailTest extends ServiceTest {
    private RawUser ada;

    @BeforeEach
    void signUp() {
        ada = RawUser.signUp();
    }

    @Test
    void aLoginIsRecordedWithItsDeviceAndSourceAndAWrongPasswordNamesNoActor() {
        Handshake handshake = ada.login().handshake(ada.device());
        var stranger = new Device(DeviceId.generate(RawLogin.RANDOM), "a stranger");
        ada.login()
                .prove(handshake, RawLogin.srp(handshake, Password.of("a guess")), stranger, false)
                .hasStatus(403);
        var herself = new Party(ada.account().id(), ada.account().email());
        String source = ada.login().home();

        assertThat(entries(ada, false, "login"))
                .extracting(
                        AuditEntry::action,
                        AuditEntry::actor,
                        AuditEntry::session,
                        AuditEntry::subject,
                        AuditEntry::details)
                .containsExactly(
                        tuple(
                                "login.succeeded",
                                herself,
                                ada.session(),
                                null,
                                Map.of("device", "a test", "source", source)),
                        tuple("login.failed", null, null, herself, Map.of("device", "a stranger", "source", source)));
    }

    @Test
    void eachChangeOfFactorsIsRecordedAndNoEntryHoldsItsSecret() {
        RawFactors factors = new RawFactors(ada);
        RawFactors.App app = factors.addApp();
        String code = factors.makeBackupCodes().get(0);
        factors.tryCode(code).hasStatus(200);
        given(ada).header(once()).delete("/v1/factors/backup-codes").then().statusCode(204);
        given(ada).header(once()).delete("/v1/factors/" + app.id()).then().statusCode(204);

        List<AuditEntry> entries = entries(ada, false, "factor");

        assertThat(entries)
                .extracting(AuditEntry::action)
                .containsExactly(
                        "factor.added",
                        "factor.backup-codes-made",
                        "factor.backup-code-used",
                        "factor.backup-codes-removed",
                        "factor.removed");
        assertThat(Json.writeText(entries)).doesNotContain(app.secret().base32(), code, code.replace("-", ""));
    }

    @Test
    void aRepeatedWriteIsRecordedOnceAndARefusedOneNotAtAll() {
        RawUser other = ada.secondSession();
        Header key = once();

        for (int i = 0; i < 2; i++) {
            given(ada)
                    .header(key)
                    .delete("/v1/sessions/" + other.session())
                    .then()
                    .statusCode(204);
        }
        given(ada)
                .header(once())
                .delete("/v1/sessions/" + UUID.randomUUID())
                .then()
                .statusCode(404);

        assertThat(entries(ada, false, "session"))
                .extracting(AuditEntry::details)
                .containsExactly(Map.of("session", other.session().toString()));
    }

    @Test
    void theOwnerSeesWhatAnOperatorDidAndOnlyOperatorsSeeWhichOne() {
        RawUser operator = Warrants.operator().user();

        given(operator)
                .header(once())
                .delete("/v1/admin/accounts/" + ada.account().id() + "/sessions")
                .then()
                .statusCode(200);

        assertThat(entries(ada, false, "operator"))
                .extracting(AuditEntry::action, AuditEntry::actor)
                .containsExactly(tuple("operator.sessions-ended", null));
        assertThat(entries(ada, true, "operator"))
                .extracting(entry -> entry.actor().id())
                .containsExactly(operator.account().id());
    }

    @Test
    void aRecoveryAndItsUndoingAreRecordedButNotTheUndoingsTriesAtOtherStates() {
        var first = new RawMember(ada, RawLogin.PASSWORD, RawLogin.PRIVATE_KEY, null);
        first.recover();
        clock.advance(MOMENT);
        first.recover();

        first.undo();

        assertThat(entries(ada, false, "account", "login.failed"))
                .extracting(AuditEntry::action)
                .containsExactly(
                        "account.created", "account.recovered", "account.recovered", "account.recovery-undone");
    }

    private static List<AuditEntry> entries(RawUser about, boolean asOperators, String... actions) {
        AccountId id = about.account().id();
        AuditFilter filter = AuditFilter.ALL.withActions(actions).withAccount(id.toString());
        AuditSlice slice =
                await(asPeer(Service.VAULT, AccountTrail.class).read(new AuditQuery(id, null, asOperators, filter, 0)));
        return slice.lines().stream().map(AuditSlice.Line::entry).toList();
    }
}
