package dev.hasp.crypto.srp;

import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.Secret;
import dev.hasp.crypto.Sha256;
import java.math.BigInteger;
import java.util.stream.Stream;
import org.bouncycastle.crypto.agreement.srp.SRP6StandardGroups;
import org.bouncycastle.util.BigIntegers;

/**
 * The arithmetic that both sides share. Accepted risk: {@link BigInteger#modPow} does not run in constant time. The
 * server's exponent serves one handshake, and the client's long-lived one is used only on its owner's device.
 */
final class SrpGroup {
    static final BigInteger N = SRP6StandardGroups.rfc5054_4096.getN();
    static final BigInteger G = SRP6StandardGroups.rfc5054_4096.getG();
    static final BigInteger MULTIPLIER = hash(N, G);

    private static final int MAX_BYTES = 512;

    private SrpGroup() {}

    static BigInteger hash(BigInteger... values) {
        return integer(Sha256.of(Stream.of(values).map(SrpGroup::unsigned).toArray(byte[][]::new)));
    }

    /** Reads a value that the other side chose. One that is 0 mod N would fix the session key without a password. */
    static BigInteger element(String name, Bytes value) {
        if (value.length() > MAX_BYTES + 1) {
            throw new SrpValueException(name + " has " + value.length() + " bytes but may have at most " + MAX_BYTES);
        }
        BigInteger number = integer(value);
        if (number.mod(N).signum() == 0) {
            throw new SrpValueException(name + " must not be 0 mod N");
        }
        if (number.compareTo(N) > 0) {
            throw new SrpValueException(name + " must be less than N");
        }
        return number;
    }

    static BigInteger integer(Bytes value) {
        return new BigInteger(1, value.toArray());
    }

    static BigInteger integer(Secret value) {
        return new BigInteger(1, value.reveal());
    }

    static Bytes bytes(BigInteger value) {
        return Bytes.of(unsigned(value));
    }

    /** Big-endian, with no leading zero bytes. */
    private static byte[] unsigned(BigInteger value) {
        return BigIntegers.asUnsignedByteArray(value);
    }
}
