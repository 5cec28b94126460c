package dev.hasp.api.audit;

import dev.hasp.api.internal.Internal;
import dev.hasp.api.internal.Service;
import dev.hasp.api.org.OrgId;
import dev.hasp.api.session.Caller;
import io.smallrye.mutiny.Uni;
import java.util.List;

/** The entries that org-service keeps, and what else the audit log needs to know of organizations. */
public interface OrgTrail {
    /** Organizations, by id. */
    record OrgIds(List<OrgId> ids) {}

    /** Refuses unless the caller may read the organization's log. */
    @Internal(route = "authorize-audit", callers = Service.VAULT)
    Uni<Void> authorize(Caller caller, OrgId org);

    @Internal(route = "org-trail", callers = Service.VAULT)
    Uni<AuditSlice> read(AuditQuery query);

    /** Passed on to invite-service, which vault-service has no way to reach. */
    @Internal(route = "org-invite-trail", callers = Service.VAULT)
    Uni<AuditSlice> readInvites(AuditQuery query);

    /** For auth-service, which hears no events. */
    @Internal(route = "purged-orgs", callers = Service.AUTH)
    Uni<OrgIds> purgedAmong(OrgIds orgs);
}
