package dev.hasp.api.login;

import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.srp.SrpServer;

/**
 * The client's half of SRP.
 *
 * @param clientValue {@code A}
 * @param clientProof {@code M1}
 */
public record PasswordProof(
        HandshakeId handshake, Bytes clientValue, Bytes clientProof, Device device, boolean rememberDevice) {
    public PasswordProof {
        SrpServer.checkClientValue(clientValue);
    }
}
