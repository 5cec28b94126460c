package dev.hasp.api.login;

import dev.hasp.api.account.AccountId;
import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.Pbkdf2Params;
import java.time.Instant;

/**
 * The server's half of SRP.
 *
 * @param serverValue {@code B}
 */
public record Handshake(
        HandshakeId id, AccountId account, Pbkdf2Params keyParams, Bytes serverValue, Instant expires) {}
