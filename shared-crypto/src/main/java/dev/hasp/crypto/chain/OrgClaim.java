package dev.hasp.crypto.chain;

import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.HmacKey;
import dev.hasp.crypto.RsaPublicKey;

/** That a key belongs to an organization. A member signs it with their own key, as a note that only they can check. */
public record OrgClaim(String orgId, RsaPublicKey publicKey) {
    public OrgClaim {
        ClaimParts.checkText("orgId", orgId);
    }

    public Bytes sign(HmacKey key) {
        return key.sign(message());
    }

    public boolean isSignedBy(HmacKey key, Bytes signature) {
        return key.verifies(message(), signature);
    }

    private Bytes message() {
        return ClaimParts.join(Bytes.utf8(orgId), publicKey.der());
    }
}
