package dev.hasp.auth.admin;

import static dev.hasp.auth.Samples.NOW;
import static dev.hasp.auth.Samples.assertAllowed;
import static dev.hasp.auth.Samples.assertRefused;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.admin.Suspension;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.resource.Deletion;
import dev.hasp.auth.account.AccountRow;
import dev.hasp.auth.account.SampleAccounts;
import java.time.Instant;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class InterventionRulesTest {

    private final AccountRow ada = SampleAccounts.ada();

    @Test
    void oneOperatorCannotShutOutAnother() {
        AccountId other = new AccountId(UUID.randomUUID());
        assertAllowed(() -> InterventionRules.checkNoOperator(ada));
        assertAllowed(() -> InterventionRules.checkMayResetFactors(ada, other));

        ada.makeOperator();

        assertRefused(ErrorCode.CONFLICT, "hasp operator remove", () -> InterventionRules.checkNoOperator(ada));
        assertRefused(
                ErrorCode.CONFLICT, "hasp operator code", () -> InterventionRules.checkMayResetFactors(ada, other));
        assertAllowed(() -> InterventionRules.checkMayResetFactors(ada, ada.id()));
    }

    @Test
    void onlyASuspendedAccountIsResumed() {
        assertRefused(ErrorCode.CONFLICT, "not suspended", () -> InterventionRules.checkMayResume(ada));

        ada.setTerms(ada.terms().suspended(new Suspension("")));

        assertAllowed(() -> InterventionRules.checkMayResume(ada));
    }

    @Test
    void aDeletedAccountCanOnlyBeBroughtBackAndOnlyInTime() {
        assertAllowed(() -> InterventionRules.checkNotDeleted(ada));
        assertRefused(ErrorCode.CONFLICT, "not deleted", () -> InterventionRules.checkMayUndelete(ada, NOW));

        ada.delete(NOW);

        Instant last = NOW.plus(Deletion.GRACE);
        assertRefused(ErrorCode.CONFLICT, "is deleted", () -> InterventionRules.checkNotDeleted(ada));
        assertAllowed(() -> InterventionRules.checkMayUndelete(ada, last));
        assertRefused(
                ErrorCode.NOT_FOUND,
                "grace is over",
                () -> InterventionRules.checkMayUndelete(ada, last.plusMillis(1)));
    }
}
