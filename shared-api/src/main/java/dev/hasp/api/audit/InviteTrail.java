package dev.hasp.api.audit;

import dev.hasp.api.internal.Internal;
import dev.hasp.api.internal.Service;
import io.smallrye.mutiny.Uni;

/** The entries that invite-service keeps. */
public interface InviteTrail {
    @Internal(route = "invite-trail", callers = Service.ORG)
    Uni<AuditSlice> read(AuditQuery query);
}
