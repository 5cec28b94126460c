package dev.hasp.org.rules;

import static dev.hasp.org.rules.Team.assertRefused;

import dev.hasp.api.admin.Quota;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.org.MemberStatus;
import dev.hasp.api.org.Membership;
import dev.hasp.api.org.OrgId;
import dev.hasp.api.org.Role;
import dev.hasp.api.resource.Revision;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class CountAndNameRulesTest {
    private static final Membership ACME =
            new Membership(new OrgId(UUID.randomUUID()), "Acme", Role.OWNER, MemberStatus.ACTIVE, Revision.NONE);

    @Test
    void aQuotaCanBeFilledButNotPassed() {
        CountRules.checkOwned(3, 3);
        CountRules.checkMembers(5, new Quota(5L, true));
        CountRules.checkMembers(5_000, new Quota(null, false));

        assertRefused(ErrorCode.QUOTA_EXCEEDED, "organizations is 3", () -> CountRules.checkOwned(4, 3));
        assertRefused(ErrorCode.QUOTA_EXCEEDED, "members is 5", () -> CountRules.checkMembers(6, new Quota(5L, true)));
    }

    @Test
    void aNameIsTakenWhateverItsCaseButNotByItsOwnOrganization() {
        OrgNameRules.checkFree("Other", Optional.empty(), List.of(ACME));
        OrgNameRules.checkFree("ACME", Optional.of(ACME.id()), List.of(ACME));

        for (Optional<OrgId> renamed : List.of(Optional.<OrgId>empty(), Optional.of(new OrgId(UUID.randomUUID())))) {
            assertRefused(
                    ErrorCode.ALREADY_EXISTS, "ACME", () -> OrgNameRules.checkFree("ACME", renamed, List.of(ACME)));
        }
    }

    @Test
    void whoeverHasTheMostMembershipsCanRenameButNotCreate() {
        List<Membership> most = Collections.nCopies(CountRules.MAX_MEMBERSHIPS, ACME);

        OrgNameRules.checkFree("Other", Optional.of(ACME.id()), most);
        OrgNameRules.checkFree("Other", Optional.empty(), most.subList(1, most.size()));

        assertRefused(
                ErrorCode.CONFLICT,
                "1000 organizations",
                () -> OrgNameRules.checkFree("Other", Optional.empty(), most));
    }
}
