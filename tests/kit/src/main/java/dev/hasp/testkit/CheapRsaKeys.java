package dev.hasp.testkit;

import static java.math.BigInteger.ONE;
import static java.security.spec.RSAKeyGenParameterSpec.F4;

import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.InvalidAlgorithmParameterException;
import java.security.InvalidParameterException;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.KeyPairGeneratorSpi;
import java.security.Provider;
import java.security.SecureRandom;
import java.security.Security;
import java.security.spec.AlgorithmParameterSpec;
import java.security.spec.RSAKeyGenParameterSpec;
import java.security.spec.RSAPrivateCrtKeySpec;
import java.security.spec.RSAPublicKeySpec;
import java.util.ArrayList;
import java.util.List;

/**
 * Makes this JVM's 2048-bit keys from every pair of a few primes, since the search for primes would take minutes of a test
 * run. The keys are valid and all differ, and are worthless as secrets.
 */
public final class CheapRsaKeys extends KeyPairGeneratorSpi {
    private static final List<BigInteger> PRIMES = new ArrayList<>();
    private static int partner;

    public static void install() {
        Provider provider = new Provider("CheapRsaKeys", "1", "For tests") {};
        provider.put("KeyPairGenerator.RSA", CheapRsaKeys.class.getName());
        Security.insertProviderAt(provider, 1);
    }

    /** A refusal passes the request on to the JDK's own generator. */
    @Override
    public void initialize(int bits, SecureRandom random) {
        throw new InvalidParameterException("only the keys of Hasp");
    }

    @Override
    public void initialize(AlgorithmParameterSpec spec, SecureRandom random) throws InvalidAlgorithmParameterException {
        if (!(spec instanceof RSAKeyGenParameterSpec rsa && rsa.getKeysize() == 2048)) {
            throw new InvalidAlgorithmParameterException("only the keys of Hasp");
        }
    }

    @Override
    public KeyPair generateKeyPair() {
        List<BigInteger> pair = nextPair();
        BigInteger p = pair.get(0);
        BigInteger q = pair.get(1);
        BigInteger n = p.multiply(q);
        BigInteger d = F4.modInverse(p.subtract(ONE).multiply(q.subtract(ONE)));
        try {
            KeyFactory keys = KeyFactory.getInstance("RSA");
            return new KeyPair(
                    keys.generatePublic(new RSAPublicKeySpec(n, F4)),
                    keys.generatePrivate(new RSAPrivateCrtKeySpec(
                            n, F4, d, p, q, d.mod(p.subtract(ONE)), d.mod(q.subtract(ONE)), q.modInverse(p))));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    private static synchronized List<BigInteger> nextPair() {
        while (partner >= PRIMES.size() - 1) {
            // With its two top bits set, a product has the full length.
            BigInteger prime = new BigInteger(1024, new SecureRandom())
                    .setBit(1023)
                    .setBit(1022)
                    .nextProbablePrime();
            if (!prime.mod(F4).equals(ONE)) {
                PRIMES.add(prime);
                partner = 0;
            }
        }
        return List.of(PRIMES.get(PRIMES.size() - 1), PRIMES.get(partner++));
    }
}
