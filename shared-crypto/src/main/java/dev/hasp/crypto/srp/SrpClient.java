package dev.hasp.crypto.srp;

import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.HmacKey;
import dev.hasp.crypto.Password;
import dev.hasp.crypto.Pbkdf2Params;
import dev.hasp.crypto.Secret;
import java.math.BigInteger;
import java.security.SecureRandom;
import java.util.Optional;

/** One try at logging in. The session key is released only once the server has proved that it holds it too. */
public final class SrpClient {
    private final Bytes publicValue;
    private final SrpAgreement agreement;

    private SrpClient(Bytes publicValue, SrpAgreement agreement) {
        this.publicValue = publicValue;
        this.agreement = agreement;
    }

    /** @throws SrpValueException if {@code B} is not allowed */
    public static SrpClient answer(
            Password password, Pbkdf2Params loginParams, Bytes serverValue, SecureRandom random) {
        BigInteger serverPublic = SrpGroup.element("B", serverValue);
        BigInteger x = SrpGroup.integer(loginParams.derive(password));
        BigInteger a = SrpGroup.integer(Secret.generate(random));
        BigInteger clientPublic = SrpGroup.G.modPow(a, SrpGroup.N);
        BigInteger u = SrpGroup.hash(clientPublic, serverPublic);
        BigInteger shared = serverPublic
                .subtract(SrpGroup.MULTIPLIER.multiply(SrpGroup.G.modPow(x, SrpGroup.N)))
                .modPow(a.add(u.multiply(x)), SrpGroup.N);
        return new SrpClient(SrpGroup.bytes(clientPublic), SrpAgreement.of(clientPublic, serverPublic, shared));
    }

    /** {@code A}. */
    public Bytes publicValue() {
        return publicValue;
    }

    /** {@code M1}. */
    public Bytes proof() {
        return agreement.clientProof();
    }

    /** The session key, or nothing if {@code M2} is wrong and the server therefore does not know the verifier. */
    public Optional<HmacKey> finish(Bytes serverProof) {
        return SrpAgreement.sameProof(agreement.serverProof(), serverProof)
                ? Optional.of(agreement.sessionKey())
                : Optional.empty();
    }
}
