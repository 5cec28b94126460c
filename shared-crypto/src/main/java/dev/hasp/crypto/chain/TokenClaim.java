package dev.hasp.crypto.chain;

import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.RsaPrivateKey;
import dev.hasp.crypto.RsaPublicKey;
import dev.hasp.crypto.srp.SrpVerifier;
import java.security.SecureRandom;

/** A machine's word that a token is its own. It takes the machine's key, so an owner's session alone makes no token. */
public record TokenClaim(SrpVerifier verifier) {
    public Bytes sign(RsaPrivateKey machineKey, SecureRandom random) {
        return machineKey.sign(message(), random);
    }

    public boolean isSignedBy(RsaPublicKey machineKey, Bytes signature) {
        return machineKey.verifies(message(), signature);
    }

    private Bytes message() {
        return ClaimParts.join(Bytes.utf8("hasp machine token"), verifier.value());
    }
}
