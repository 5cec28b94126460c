package dev.hasp.api.session;

import dev.hasp.api.internal.Internal;
import dev.hasp.api.internal.Service;
import io.smallrye.mutiny.Uni;

/** How the gateway learns that the server was restored from a backup, and that Padloc apps must not see it yet. */
public interface PadlocHold {
    /** An outage is a failure, never a no. */
    @Internal(route = "padloc-hold", callers = Service.GATEWAY)
    Uni<Boolean> isHeld();
}
