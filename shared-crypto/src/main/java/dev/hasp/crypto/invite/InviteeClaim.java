package dev.hasp.crypto.invite;

import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.RsaPublicKey;
import dev.hasp.crypto.chain.ClaimParts;

/** That a key belongs to the person who accepts an invite. It is signed with an {@link InviteKey}. */
public record InviteeClaim(String accountId, String email, RsaPublicKey publicKey) {
    public InviteeClaim {
        ClaimParts.checkText("accountId", accountId);
        ClaimParts.checkText("email", email);
    }

    Bytes message() {
        return ClaimParts.join(Bytes.utf8(accountId), Bytes.utf8(email), publicKey.der());
    }
}
