package dev.hasp.api.org;

import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.Checks;

/**
 * A member's two links in the verification chain. Nothing here may be believed before it is verified.
 *
 * @param publicKey DER
 * @param orgSignature the member's own HMAC over the organization's id and public key
 */
public record MemberKeys(Bytes publicKey, MemberSignature signature, Bytes orgSignature) {
    public MemberKeys {
        Checks.checkRange("the length of publicKey", publicKey.length(), 1, 512);
        Checks.checkRange("the length of orgSignature", orgSignature.length(), 32, 32);
    }
}
