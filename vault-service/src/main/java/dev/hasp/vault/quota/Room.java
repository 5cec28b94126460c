package dev.hasp.vault.quota;

import dev.hasp.api.admin.ByteSize;
import dev.hasp.api.audit.AuditAction;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.error.ProblemException;
import dev.hasp.api.org.OrgDirectory;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.session.Caller;
import dev.hasp.api.vault.VaultId;
import dev.hasp.service.audit.Deed;
import java.util.Optional;

/**
 * Leave to write to a vault, with the quota that goes with it.
 *
 * @param org absent for a private vault
 * @param limit in bytes; absent if there is none
 */
public record Room(VaultId vault, Optional<OrgDirectory.WriteTerms> org, Optional<Long> limit) {

    public static Room ofPrivate(Caller owner) {
        return new Room(
                owner.privateVault(),
                Optional.empty(),
                Optional.ofNullable(owner.terms().storageBytes()));
    }

    public static Room ofShared(VaultId vault, OrgDirectory.WriteTerms terms) {
        return new Room(vault, Optional.of(terms), Optional.ofNullable(terms.storageBytes()));
    }

    public Optional<Revision> orgRevision() {
        return org.map(OrgDirectory.WriteTerms::revision);
    }

    /** The entry for a write with this leave. */
    public Deed toDeed(AuditAction action, Caller writer) {
        return Deed.of(action)
                .by(writer)
                .in(org.map(OrgDirectory.WriteTerms::org).orElse(null))
                .in(vault);
    }

    boolean holds(long bytes) {
        return limit.isEmpty() || bytes <= limit.get();
    }

    ProblemException full(long bytes) {
        return ErrorCode.QUOTA_EXCEEDED.because(
                "this would take %s to %s, past its storage quota of %s; delete items or attachments, or ask the operator for more"
                        .formatted(
                                org.isPresent() ? "the organization" : "your account",
                                ByteSize.of(bytes),
                                ByteSize.of(limit.orElseThrow())));
    }
}
