package dev.hasp.api.org;

import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.Checks;
import java.time.Instant;

/**
 * The organization's signature over a member's id, address, role and key.
 *
 * @param updated when it was made, which it also covers
 */
public record MemberSignature(Bytes value, Instant updated) {
    public MemberSignature {
        Checks.checkRange("the signature's length", value.length(), 256, 256);
    }
}
