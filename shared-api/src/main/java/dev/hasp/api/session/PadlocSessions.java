package dev.hasp.api.session;

import dev.hasp.api.internal.Internal;
import dev.hasp.api.internal.Service;
import io.smallrye.mutiny.Uni;
import java.util.Optional;

/** What auth-service tells the gateway, which must check and sign a Padloc app's messages. */
public interface PadlocSessions {

    /**
     * An ended session is found, and is not {@linkplain SessionKey#live live}. Nothing means that the session is known
     * not to exist, or is not a Padloc app's. An outage is a failure, never an empty answer. So is a {@link
     * PadlocHold}, except to the release before, whose {@link Caller#revision} is absent.
     */
    @Internal(route = "find-padloc-session", callers = Service.GATEWAY, confidential = true)
    Uni<Optional<SessionKey>> findPadloc(SessionId id);
}
