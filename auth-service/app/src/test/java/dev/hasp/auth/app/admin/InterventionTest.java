package dev.hasp.auth.app.admin;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.admin.Intervention;
import dev.hasp.api.admin.ManagedAccount;
import dev.hasp.api.admin.ManagedState;
import dev.hasp.api.admin.Suspension;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.event.Mail;
import dev.hasp.api.factor.FactorPurpose;
import dev.hasp.api.login.Purpose;
import dev.hasp.api.login.Verification;
import dev.hasp.api.resource.Deletion;
import dev.hasp.auth.app.Warrants;
import dev.hasp.crypto.Secret;
import dev.hasp.testkit.Call;
import dev.hasp.testkit.RawFactors;
import dev.hasp.testkit.RawLogin;
import dev.hasp.testkit.RawMember;
import dev.hasp.testkit.RawOperator;
import dev.hasp.testkit.RawUser;
import dev.hasp.testkit.service.ServiceTest;
import io.quarkus.test.junit.QuarkusTest;
import java.util.UUID;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** An operator's acts on accounts. */
@QuarkusTest
class InterventionTest extends ServiceTest {
    private static final Suspension UNPAID = new Suspension("Unpaid");

    private RawOperator operator;

    @BeforeEach
    void nameOperator() {
        operator = Warrants.operator();
    }

    @Test
    void endedSessionsStayEndedAndTheirDeviceNeedsAFactor() {
        RawUser user = RawUser.signUp();

        assertThat(operator.on(user.account().id(), "DELETE", "/sessions", null)
                        .as(ManagedAccount.class)
                        .sessions())
                .isZero();

        user.get("/v1/account").isRefused(ErrorCode.SESSION_ENDED, "");
        assertThat(user.login()
                        .ask(Purpose.LOGIN, user.device().id())
                        .as(Verification.class)
                        .verified())
                .isFalse();
    }

    @Test
    void afterAResetAMailedCodeLogsInAndTheOwnerIsTold() {
        RawFactors factors = RawFactors.signUp();
        RawFactors.App app = factors.addApp();
        String backupCode = factors.makeBackupCodes().get(0);
        factors.keep(factors.addPhone(FactorPurpose.KEY_STORE), Secret.generate(RawLogin.RANDOM));
        RawUser user = factors.user();
        assertThat(operator.get("accounts/" + user.account().id())
                        .as(ManagedAccount.class)
                        .factors())
                .isOne();

        operator.on(user.account().id(), "DELETE", "/factors", null).hasStatus(200);

        assertThat(events.onlyMailTo(user.account().email(), Mail.Intervened.class)
                        .what())
                .isEqualTo(Intervention.FACTORS_RESET);
        assertThat(factors.list().items()).isEmpty();
        factors.tryCode(app.nextCode()).isRefused(ErrorCode.WRONG_CODE, "");
        factors.tryCode(backupCode).isRefused(ErrorCode.WRONG_CODE, "");
        user.login().startHandshake(user.login().verifiedToken(Purpose.LOGIN)).hasStatus(200);
    }

    @Test
    void anAccountDoesNotComeBackToAnAddressThatIsTaken() {
        RawMember first = RawMember.signUp();
        first.deleteAccount(false).hasStatus(204);
        first.user().login().signUp();

        operator.on(first.id(), "POST", "/restoration", null)
                .isRefused(ErrorCode.ALREADY_EXISTS, "has its address now");
    }

    @Test
    void noOperatorCanBeSuspendedOrDeletedThroughARoute() {
        AccountId self = operator.user().account().id();

        operator.on(self, "PUT", "/suspension", UNPAID).isRefused(ErrorCode.CONFLICT, "hasp operator remove");
        operator.on(self, "DELETE", "?force=true", null).isRefused(ErrorCode.CONFLICT, "hasp operator remove");
    }

    @Test
    void aReplayedSuspensionChangesNothing() {
        AccountId id = RawUser.signUp().account().id();
        Call suspension = operator.user()
                .call("PUT", "/v1/admin/accounts/" + id + "/suspension")
                .once()
                .json(UNPAID)
                .signedBy(operator.user());
        suspension.send().hasStatus(200);
        operator.on(id, "DELETE", "/suspension", null).hasStatus(200);

        assertThat(suspension.send().as(ManagedAccount.class).state()).isEqualTo(ManagedState.ACTIVE);
    }

    @Test
    void noAccountComesBackAfterItsTimeOfGrace() {
        RawMember bob = RawMember.signUp();
        bob.deleteAccount(false).hasStatus(204);

        clock.advance(Deletion.GRACE.plusSeconds(1));

        Warrants.operator().on(bob.id(), "POST", "/restoration", null).isRefused(ErrorCode.NOT_FOUND, "time of grace");
    }

    @Test
    void anActIsRecordedInItsOwnTransaction() {
        UUID ada = operator.user().account().id().uuid();
        AccountId bob = RawUser.signUp().account().id();
        rows.execute("alter table auth.audit_log add check (details not like '%unrecordable%')");

        operator.on(bob, "PUT", "/suspension", new Suspension("unrecordable")).isRefused(ErrorCode.INTERNAL, "");
        operator.on(bob, "DELETE", "/suspension", null).isRefused(ErrorCode.CONFLICT, "not suspended");
        operator.on(bob, "PUT", "/suspension", UNPAID).hasStatus(200);

        String entries = "auth.audit_log where by_operator and actor_id = ?";
        assertThat(rows.count(entries, ada)).isOne();
        assertThat(rows.count(entries + " and action = 'operator.suspended' and details like '%Unpaid%'", ada))
                .isOne();
        assertThat(rows.count("auth.audit_log where action = 'operator.named' and subject_id = ?", ada))
                .isOne();
    }
}
