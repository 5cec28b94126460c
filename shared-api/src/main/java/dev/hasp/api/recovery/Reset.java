package dev.hasp.api.recovery;

import dev.hasp.crypto.PasswordContainer;
import dev.hasp.crypto.RsaPublicKey;
import java.time.Instant;
import java.util.List;

/**
 * A password reset that waits for a recovery key's signature.
 *
 * @param copies one, or for an undoing one for each kept state that had a recovery key
 */
public record Reset(ResetId id, List<SealedCopy> copies, Instant expires) {
    /** An account's secrets under a recovery key, and the public key that belongs to them. */
    public record SealedCopy(RsaPublicKey publicKey, PasswordContainer secrets) {}

    public Reset {
        copies = List.copyOf(copies);
    }
}
