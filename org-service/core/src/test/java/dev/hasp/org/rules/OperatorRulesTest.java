package dev.hasp.org.rules;

import static dev.hasp.org.rules.Team.NOW;
import static dev.hasp.org.rules.Team.assertRefused;

import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.admin.ManagedOrg;
import dev.hasp.api.admin.ManagedState;
import dev.hasp.api.admin.Quota;
import dev.hasp.api.admin.Suspension;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.org.OrgId;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class OperatorRulesTest {
    private static final Suspension UNPAID = new Suspension("unpaid");
    private static final ManagedOrg ACTIVE = org(ManagedState.ACTIVE, null, Team.ADA.email());
    private static final ManagedOrg DELETED = org(ManagedState.DELETED, UNPAID, Team.ADA.email());

    @Test
    void onlyOneThatIsSuspendedAndNotDeletedIsResumed() {
        OperatorRules.checkMayResume(org(ManagedState.SUSPENDED, UNPAID));

        assertRefused(ErrorCode.CONFLICT, "not suspended", () -> OperatorRules.checkMayResume(ACTIVE));
        assertRefused(ErrorCode.CONFLICT, "is deleted", () -> OperatorRules.checkMayResume(DELETED));
    }

    @Test
    void aDeletedOneComesBackWithinItsGraceAndWithAnOwner() {
        ManagedOrg ownerless = org(ManagedState.DELETED, null);

        OperatorRules.checkMayUndelete(DELETED, NOW);

        assertRefused(ErrorCode.NOT_FOUND, "is over", () -> OperatorRules.checkMayUndelete(DELETED, NOW.plusMillis(1)));
        assertRefused(ErrorCode.CONFLICT, "not deleted", () -> OperatorRules.checkMayUndelete(ACTIVE, NOW));
        assertRefused(ErrorCode.CONFLICT, "none of its owners", () -> OperatorRules.checkMayUndelete(ownerless, NOW));
    }

    private static ManagedOrg org(ManagedState state, Suspension suspension, EmailAddress... owners) {
        Quota none = new Quota(null, false);
        Instant purgeAt = state == ManagedState.DELETED ? NOW : null;
        return new ManagedOrg(
                new OrgId(UUID.randomUUID()),
                "Acme",
                state,
                suspension,
                List.of(owners),
                1,
                0,
                NOW,
                none,
                none,
                purgeAt);
    }
}
