package dev.hasp.api.session;

import io.smallrye.mutiny.Uni;
import java.util.Optional;

/** What auth-service tells the other services about sessions. */
public interface SessionDirectory {

    /** Nothing means that the session is known not to exist. An outage is a failure, never an empty answer. */
    Uni<Optional<SessionKey>> find(SessionId id);
}
