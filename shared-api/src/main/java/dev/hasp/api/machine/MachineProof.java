package dev.hasp.api.machine;

import dev.hasp.api.login.HandshakeId;
import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.srp.SrpServer;

/**
 * A machine's half of SRP.
 *
 * @param clientValue {@code A}
 * @param clientProof {@code M1}
 */
public record MachineProof(HandshakeId handshake, Bytes clientValue, Bytes clientProof) {
    public MachineProof {
        SrpServer.checkClientValue(clientValue);
    }
}
