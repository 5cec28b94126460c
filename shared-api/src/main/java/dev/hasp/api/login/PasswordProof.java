package dev.hasp.api.login;

import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.srp.SrpServer;
import org.jspecify.annotations.Nullable;

/**
 * The client's half of SRP.
 *
 * @param clientValue {@code A}
 * @param clientProof {@code M1}
 * @param padloc if true, the session is a Padloc app's, and the gateway may be given its key
 */
public record PasswordProof(
        HandshakeId handshake,
        Bytes clientValue,
        Bytes clientProof,
        Device device,
        boolean rememberDevice,
        @Nullable Boolean padloc) {
    public PasswordProof {
        SrpServer.checkClientValue(clientValue);
    }

    public PasswordProof(
            HandshakeId handshake, Bytes clientValue, Bytes clientProof, Device device, boolean rememberDevice) {
        this(handshake, clientValue, clientProof, device, rememberDevice, null);
    }

    public boolean forPadloc() {
        return Boolean.TRUE.equals(padloc);
    }
}
