package dev.hasp.api.recovery;

import dev.hasp.api.login.Handshake;
import java.util.List;

/**
 * A handshake for each earlier state of the account that is still kept, newest first. Proving the password of one, as in
 * a login, brings that state back and opens a session.
 */
public record UndoHandshakes(List<Handshake> handshakes) {
    public UndoHandshakes {
        handshakes = List.copyOf(handshakes);
    }
}
