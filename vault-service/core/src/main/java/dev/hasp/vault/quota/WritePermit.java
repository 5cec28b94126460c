package dev.hasp.vault.quota;

import dev.hasp.api.admin.ByteSize;
import dev.hasp.api.audit.AuditAction;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.error.ProblemException;
import dev.hasp.api.org.OrgDirectory;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.session.AccountTerms;
import dev.hasp.api.session.Caller;
import dev.hasp.api.vault.VaultId;
import dev.hasp.service.audit.AuditEvent;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Permission to write to a vault, with the quota that goes with it.
 *
 * @param org absent for a private vault
 * @param limit in bytes; absent if there is none
 * @param builtIn whether no operator chose the limit, which then counts only what is added from its first write on
 */
public record WritePermit(VaultId vault, Optional<OrgDirectory.WriteTerms> org, Optional<Long> limit, boolean builtIn) {

    public static WritePermit ofPrivate(Caller owner) {
        AccountTerms terms = owner.terms();
        return of(owner.privateVault(), Optional.empty(), terms.storageBytes(), terms.builtInStorageBytes());
    }

    public static WritePermit ofShared(VaultId vault, OrgDirectory.WriteTerms terms) {
        return of(vault, Optional.of(terms), terms.storageBytes(), terms.builtInStorageBytes());
    }

    private static WritePermit of(
            VaultId vault, Optional<OrgDirectory.WriteTerms> org, @Nullable Long chosen, @Nullable Long builtIn) {
        return new WritePermit(vault, org, Optional.ofNullable(chosen == null ? builtIn : chosen), builtIn != null);
    }

    public Optional<Revision> orgRevision() {
        return org.map(OrgDirectory.WriteTerms::revision);
    }

    /** The audit event for a write under this permit. */
    public AuditEvent toAuditEvent(AuditAction action, Caller writer) {
        return AuditEvent.of(action)
                .by(writer)
                .in(org.map(OrgDirectory.WriteTerms::org).orElse(null))
                .in(vault);
    }

    boolean holds(UsageTable.Use use, long growth) {
        return limit.isEmpty() || use.bytes() + growth <= ceiling(use);
    }

    ProblemException full(UsageTable.Use use, long growth) {
        return ErrorCode.QUOTA_EXCEEDED.because(
                "this would take %s to %s, past its storage quota of %s; delete items or attachments, or ask the operator for more"
                        .formatted(holder(), ByteSize.of(use.bytes() + growth), ByteSize.of(ceiling(use))));
    }

    HistoryBound history(UsageTable.Use use, long waiting) {
        return new HistoryBound(ceiling(use), use.retained(), waiting);
    }

    String holder() {
        return org.isPresent() ? "the organization" : "your account";
    }

    long ceiling(UsageTable.Use use) {
        return limit.orElseThrow() + (builtIn ? use.heldBefore().orElse(0L) : 0);
    }
}
