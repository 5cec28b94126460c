package dev.hasp.crypto.invite;

import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.HmacKey;
import dev.hasp.crypto.Password;
import dev.hasp.crypto.Pbkdf2Params;
import dev.hasp.crypto.chain.OrgClaim;

/**
 * The key with which both sides of one invite vouch for their public keys. Whoever sees a signature can guess the
 * secret offline, at PBKDF2's cost. No signature covers the invite's expiry, which the caller judges.
 */
public final class InviteKey {
    private final HmacKey key;

    private InviteKey(HmacKey key) {
        this.key = key;
    }

    /** Uses the secret's characters as they are, hyphens included. Slow by design: never call it on an event loop. */
    public static InviteKey derive(Password secret, Pbkdf2Params params) {
        if (secret.reveal().isEmpty()) {
            throw new IllegalArgumentException("the invite's secret is empty");
        }
        return new InviteKey(new HmacKey(params.derive(secret)));
    }

    public Bytes sign(OrgClaim claim) {
        return claim.sign(key);
    }

    /**
     * Call it only once the organization's claim has verified. Until then the server may have chosen the parameters, to
     * make guessing the secret from this signature cheap.
     */
    public Bytes sign(InviteeClaim claim) {
        return key.sign(claim.message());
    }

    public boolean verifies(OrgClaim claim, Bytes signature) {
        return claim.isSignedBy(key, signature);
    }

    public boolean verifies(InviteeClaim claim, Bytes signature) {
        return key.verifies(claim.message(), signature);
    }

    @Override
    public String toString() {
        return "***";
    }
}
