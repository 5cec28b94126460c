package dev.hasp.api.machine;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.internal.Internal;
import dev.hasp.api.internal.Service;
import dev.hasp.api.org.Member;
import dev.hasp.api.org.OrgId;
import dev.hasp.api.session.Caller;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.Optional;

/** What org-service tells auth-service about machines. No answer may be cached. */
public interface MachineDirectory {
    /** Some machines. */
    record MachineIds(List<AccountId> ids) {}

    /** Refuses unless the caller is an active owner. */
    @Internal(route = "authorize-tokens", callers = Service.AUTH)
    Uni<Void> authorizeTokens(Caller caller, OrgId org);

    /** Nothing if the machine was removed, or its organization is deleted. */
    @Internal(route = "find-machine", callers = Service.AUTH)
    Uni<Optional<Member>> findMachine(OrgId org, AccountId machine);

    /** Those that are gone for good. The machines of a deleted organization are not, until it is purged. */
    @Internal(route = "gone-machines", callers = Service.AUTH)
    Uni<MachineIds> goneAmong(MachineIds machines);
}
