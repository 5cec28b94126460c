package dev.hasp.org.quota;

import dev.hasp.api.org.Org;
import dev.hasp.api.session.AccountTerms;
import dev.hasp.api.session.Caller;
import dev.hasp.org.rules.CountRules;
import dev.hasp.org.store.MembershipQueries;
import dev.hasp.org.store.OrgTerms;
import dev.hasp.service.context.Steps;
import dev.hasp.service.database.Sql;
import dev.hasp.service.settings.HostingSettings;
import dev.hasp.service.settings.HostingSettings.Limit;
import dev.hasp.service.settings.Settings;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Refuses a step that would go past a quota, in that step's transaction. What is already past one may stay. */
@Singleton
public class OrgQuotaChecks {
    private final HostingSettings defaults;

    OrgQuotaChecks(Settings settings) {
        this.defaults = settings.hosting();
    }

    /** Call it once the new organization is stored. */
    public Uni<Void> checkOwned(Sql sql, Caller owner) {
        AccountTerms terms = owner.terms();
        Long quota = terms.organizations() == null ? terms.builtInOrganizations() : terms.organizations();
        return countOwned(sql, owner, quota)
                .chain(() -> Steps.ifPresent(
                        Optional.ofNullable(quota),
                        limit -> OrgTerms.countInTrash(sql, owner.account())
                                .invoke(deleted -> CountRules.checkTrash(deleted, limit))));
    }

    /** The owner had this one already, so only a quota that an operator chose can refuse it. */
    public Uni<Void> checkBroughtBack(Sql sql, Caller owner) {
        return countOwned(sql, owner, owner.terms().organizations());
    }

    /** The lock has parallel ones counted in turn. */
    private static Uni<Void> countOwned(Sql sql, Caller owner, @Nullable Long quota) {
        return Steps.ifPresent(
                Optional.ofNullable(quota),
                limit -> sql.lockName("organizations of " + owner.account())
                        .chain(() -> MembershipQueries.countOwned(sql, owner.account()))
                        .invoke(owned -> CountRules.checkOwned(owned, limit)));
    }

    /** The caller holds the organization's lock. */
    public Uni<Void> checkMembers(Sql sql, Org before, Org after) {
        int members = after.members().size();
        return Steps.when(
                members > before.members().size(),
                () -> OrgTerms.of(sql, after.id())
                        .map(terms -> defaults.inForce(Limit.ORG_MEMBERS, terms.members()))
                        .invoke(quota -> CountRules.checkMembers(members, quota)));
    }
}
