package dev.hasp.api.session;

import dev.hasp.api.internal.Internal;
import dev.hasp.api.internal.Service;
import io.smallrye.mutiny.Uni;
import java.util.Optional;

/** What auth-service tells the other services about sessions. */
public interface SessionDirectory {

    /** Nothing means that the session is known not to exist. An outage is a failure, never an empty answer. */
    @Internal(
            route = "find-session",
            callers = {Service.VAULT, Service.ORG, Service.INVITE},
            confidential = true)
    Uni<Optional<SessionKey>> find(SessionId id);
}
