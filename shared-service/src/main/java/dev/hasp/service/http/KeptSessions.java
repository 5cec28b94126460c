package dev.hasp.service.http;

import dev.hasp.api.session.SessionDirectory;
import dev.hasp.api.session.SessionId;
import dev.hasp.api.session.SessionKey;
import io.smallrye.mutiny.Uni;
import java.util.Optional;

/** A {@link SessionDirectory} that may answer from memory. */
public interface KeptSessions extends SessionDirectory {
    /** Asks auth-service, whatever is kept. */
    Uni<Optional<SessionKey>> findAnew(SessionId id);
}
