package dev.hasp.api.machine;

import dev.hasp.api.login.HandshakeId;
import dev.hasp.crypto.Bytes;
import java.time.Instant;

/**
 * The server's half of SRP. It allows one try.
 *
 * @param serverValue {@code B}
 */
public record MachineHandshake(HandshakeId id, Bytes serverValue, Instant expires) {}
