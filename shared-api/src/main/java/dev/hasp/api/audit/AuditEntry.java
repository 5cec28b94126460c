package dev.hasp.api.audit;

import dev.hasp.api.org.OrgId;
import dev.hasp.api.session.SessionId;
import dev.hasp.api.vault.VaultId;
import java.time.Instant;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * One thing that was done.
 *
 * @param action an {@link AuditAction#code}, or one that a later release added
 * @param actor absent if the server did it, if nobody had shown who they were, or if it is an operator and the reader is not
 * @param session the actor's, shown to the actor alone
 * @param subject whom it was done to
 * @param details by {@link AuditDetail#key}
 * @param cursor fetches what follows this entry, also what is recorded later
 */
public record AuditEntry(
        UUID id,
        Instant time,
        String action,
        @Nullable Party actor,
        @Nullable SessionId session,
        @Nullable Party subject,
        @Nullable OrgId org,
        @Nullable VaultId vault,
        Map<String, String> details,
        String cursor) {

    public AuditEntry {
        details = Collections.unmodifiableMap(new TreeMap<>(details));
    }

    public Optional<String> detail(AuditDetail detail) {
        return Optional.ofNullable(details.get(detail.key()));
    }

    public AuditEntry at(String place) {
        return new AuditEntry(id, time, action, actor, session, subject, org, vault, details, place);
    }
}
