package dev.hasp.crypto.srp;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.Password;
import dev.hasp.crypto.Pbkdf2Params;
import java.math.BigInteger;

/** What the server keeps in place of a password. Whoever holds it can guess passwords offline, at PBKDF2's cost. */
public record SrpVerifier(@JsonValue Bytes value) {
    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    public SrpVerifier {
        BigInteger v = SrpGroup.element("the verifier", value);
        if (v.equals(BigInteger.ONE) || v.add(BigInteger.ONE).equals(SrpGroup.N)) {
            throw new SrpValueException("the verifier must not be 1 or -1 mod N");
        }
    }

    /** The parameters must have a salt of their own: with the account's salt, {@code x} would be the account's key. */
    public static SrpVerifier of(Password password, Pbkdf2Params loginParams) {
        BigInteger x = SrpGroup.integer(loginParams.derive(password));
        return new SrpVerifier(SrpGroup.bytes(SrpGroup.G.modPow(x, SrpGroup.N)));
    }
}
