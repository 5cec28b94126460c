package dev.hasp.api.audit;

import dev.hasp.api.internal.Internal;
import dev.hasp.api.internal.Service;
import io.smallrye.mutiny.Uni;

/** The entries that auth-service keeps. */
public interface AccountTrail {
    @Internal(route = "account-trail", callers = Service.VAULT)
    Uni<AuditSlice> read(AuditQuery query);
}
