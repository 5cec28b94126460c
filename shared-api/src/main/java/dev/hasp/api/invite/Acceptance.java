package dev.hasp.api.invite;

import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.Checks;
import dev.hasp.crypto.RsaPublicKey;

/**
 * The invitee's half of an exchange.
 *
 * @param proof the invite key's HMAC over the account's id, address and public key
 * @param orgSignature the account's own HMAC over the organization's id and public key
 */
public record Acceptance(RsaPublicKey publicKey, Bytes proof, Bytes orgSignature) {
    public Acceptance {
        Checks.checkRange("the length of proof", proof.length(), 32, 32);
        Checks.checkRange("the length of orgSignature", orgSignature.length(), 32, 32);
    }
}
