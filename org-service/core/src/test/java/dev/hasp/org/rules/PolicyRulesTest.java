package dev.hasp.org.rules;

import static dev.hasp.org.rules.Team.assertRefused;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.machine.Machines;
import dev.hasp.api.org.OrgPolicy;
import dev.hasp.api.session.Caller;
import org.junit.jupiter.api.Test;

class PolicyRulesTest {
    private static final OrgPolicy STRONG = new OrgPolicy(true);
    private static final OrgPolicy ANY = new OrgPolicy(false);
    private static final Caller WITH_FACTOR = caller(Team.ADA.account(), true);
    private static final Caller WITHOUT = caller(Team.ADA.account(), false);

    @Test
    void theDemandHoldsForPeopleAndNotForMachines() {
        Caller machine = caller(Machines.id(new Team().org.id(), Team.NEW_KEY), false);

        PolicyRules.checkFactor(ANY, "Acme", WITHOUT);
        PolicyRules.checkFactor(STRONG, "Acme", WITH_FACTOR);
        PolicyRules.checkFactor(STRONG, "Acme", machine);

        assertRefused(ErrorCode.STRONG_FACTOR_REQUIRED, "Acme", () -> PolicyRules.checkFactor(STRONG, "Acme", WITHOUT));
    }

    @Test
    void anOwnerCannotLockThemselvesOut() {
        PolicyRules.checkMaySet(ANY, WITHOUT);
        PolicyRules.checkMaySet(STRONG, WITH_FACTOR);

        assertRefused(ErrorCode.STRONG_FACTOR_REQUIRED, "lock you out", () -> PolicyRules.checkMaySet(STRONG, WITHOUT));
    }

    private static Caller caller(AccountId account, boolean strongFactor) {
        Caller ada = Team.ADA;
        return new Caller(
                ada.session(),
                account,
                ada.email(),
                "",
                ada.publicKey(),
                ada.privateVault(),
                1,
                null,
                strongFactor,
                null,
                null);
    }
}
