package dev.hasp.crypto.srp;

import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.HmacKey;
import dev.hasp.crypto.Secret;
import java.math.BigInteger;
import java.security.SecureRandom;
import java.util.Optional;

/**
 * The server's side of one handshake. It is a plain value, so that one replica can start it and another finish it.
 *
 * @param privateValue {@code b}
 * @param publicValue {@code B}
 */
public record SrpServer(SrpVerifier verifier, Secret privateValue, Bytes publicValue) {

    /** A login that succeeded, with {@code M2} for the client. */
    public record Accepted(HmacKey sessionKey, Bytes serverProof) {}

    public static SrpServer start(SrpVerifier verifier, SecureRandom random) {
        Secret b = Secret.generate(random);
        BigInteger serverPublic = SrpGroup.MULTIPLIER
                .multiply(SrpGroup.integer(verifier.value()))
                .add(SrpGroup.G.modPow(SrpGroup.integer(b), SrpGroup.N))
                .mod(SrpGroup.N);
        return new SrpServer(verifier, b, SrpGroup.bytes(serverPublic));
    }

    /**
     * Refuses a forbidden {@code A} without any costly arithmetic.
     *
     * @throws SrpValueException if {@code A} is not allowed
     */
    public static void checkClientValue(Bytes clientValue) {
        SrpGroup.element("A", clientValue);
    }

    /**
     * Judges one password guess. The caller limits how many there are.
     *
     * @throws SrpValueException if {@code A} is not allowed
     */
    public Optional<Accepted> verify(Bytes clientValue, Bytes clientProof) {
        BigInteger clientPublic = SrpGroup.element("A", clientValue);
        BigInteger serverPublic = SrpGroup.integer(publicValue);
        BigInteger u = SrpGroup.hash(clientPublic, serverPublic);
        BigInteger shared = clientPublic
                .multiply(SrpGroup.integer(verifier.value()).modPow(u, SrpGroup.N))
                .modPow(SrpGroup.integer(privateValue), SrpGroup.N);
        SrpAgreement agreement = SrpAgreement.of(clientPublic, serverPublic, shared);
        return SrpAgreement.sameProof(agreement.clientProof(), clientProof)
                ? Optional.of(new Accepted(agreement.sessionKey(), agreement.serverProof()))
                : Optional.empty();
    }
}
