package dev.hasp.api.invite;

import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.internal.Internal;
import dev.hasp.api.internal.Service;
import dev.hasp.api.org.OrgId;
import io.smallrye.mutiny.Uni;
import java.util.List;

/** What invite-service tells org-service. */
public interface InviteDirectory {

    /** Those of these invites that exist and belong to this organization. */
    @Internal(route = "find-invites", callers = Service.ORG)
    Uni<List<Invite>> find(OrgId org, List<InviteId> ids);

    /** The organizations whose invites to this address have neither expired nor been confirmed. */
    @Internal(route = "inviting-orgs", callers = Service.ORG)
    Uni<List<OrgId>> inviting(EmailAddress address);
}
