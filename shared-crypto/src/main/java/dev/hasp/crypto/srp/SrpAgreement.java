package dev.hasp.crypto.srp;

import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.HmacKey;
import dev.hasp.crypto.Secret;
import java.math.BigInteger;

/** What both sides compute from the shared secret {@code S}: the session key {@code K} and the two proofs of it. */
record SrpAgreement(HmacKey sessionKey, Bytes clientProof, Bytes serverProof) {

    static SrpAgreement of(BigInteger clientPublic, BigInteger serverPublic, BigInteger shared) {
        BigInteger key = SrpGroup.hash(shared);
        BigInteger clientProof = SrpGroup.hash(clientPublic, serverPublic, key);
        BigInteger serverProof = SrpGroup.hash(clientPublic, clientProof, key);
        return new SrpAgreement(
                new HmacKey(Secret.of(SrpGroup.bytes(key).toArray())),
                SrpGroup.bytes(clientProof),
                SrpGroup.bytes(serverProof));
    }

    /** Compares as integers, so leading zeros make no difference, and in constant time. */
    static boolean sameProof(Bytes expected, Bytes received) {
        return received.length() <= 32 && expected.equals(SrpGroup.bytes(SrpGroup.integer(received)));
    }
}
