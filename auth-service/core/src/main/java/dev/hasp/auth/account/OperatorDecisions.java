package dev.hasp.auth.account;

import dev.hasp.api.admin.AccountQuotas;
import dev.hasp.api.admin.QuotaValue;
import dev.hasp.api.admin.Suspension;
import dev.hasp.api.session.AccountTerms;
import dev.hasp.service.settings.HostingSettings;
import dev.hasp.service.settings.HostingSettings.Limit;
import jakarta.persistence.Embeddable;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What the operators have decided about an account.
 *
 * @param operatorKey the public key that the account had when it was named an operator. A recovery by mail makes a new
 *     key, so whoever takes over the mailbox does not take over the server
 * @param suspension its reason, which may be empty
 */
@Embeddable
public record OperatorDecisions(
        @Nullable String operatorKey, @Nullable String suspension, String storageQuota, String orgQuota) {
    static final OperatorDecisions PLAIN =
            new OperatorDecisions(null, null, QuotaValue.DEFAULT.text(), QuotaValue.DEFAULT.text());

    public boolean namesOperator(String publicKey) {
        return publicKey.equals(operatorKey);
    }

    /** Naming an operator lifts a suspension, or that operator would be locked out. */
    public OperatorDecisions asOperator(String publicKey) {
        return new OperatorDecisions(publicKey, null, storageQuota, orgQuota);
    }

    public OperatorDecisions dismissed() {
        return new OperatorDecisions(null, suspension, storageQuota, orgQuota);
    }

    public OperatorDecisions suspended(Suspension why) {
        return new OperatorDecisions(operatorKey, why.reason(), storageQuota, orgQuota);
    }

    public OperatorDecisions resumed() {
        return new OperatorDecisions(operatorKey, null, storageQuota, orgQuota);
    }

    public OperatorDecisions with(AccountQuotas change) {
        return new OperatorDecisions(
                operatorKey,
                suspension,
                Objects.toString(change.storage(), storageQuota),
                Objects.toString(change.organizations(), orgQuota));
    }

    /** The gateway holds the key of a Padloc app's session, so such a session is never an operator's. */
    public AccountTerms forSession(String publicKey, boolean padloc, HostingSettings defaults) {
        QuotaValue storage = new QuotaValue(storageQuota);
        QuotaValue organizations = new QuotaValue(orgQuota);
        return new AccountTerms(
                !padloc && namesOperator(publicKey),
                suspension != null,
                defaults.chosen(Limit.ACCOUNT_STORAGE, storage),
                defaults.chosen(Limit.ACCOUNT_ORGS, organizations),
                defaults.builtIn(Limit.ACCOUNT_STORAGE, storage),
                defaults.builtIn(Limit.ACCOUNT_ORGS, organizations));
    }
}
