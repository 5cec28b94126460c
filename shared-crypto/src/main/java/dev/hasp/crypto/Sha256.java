package dev.hasp.crypto;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/** SHA-256. */
public final class Sha256 {
    private Sha256() {}

    /** Hashes the plain concatenation of the parts. */
    public static Bytes of(byte[]... parts) {
        MessageDigest digest = start();
        for (byte[] part : parts) {
            digest.update(part);
        }
        return new Bytes(digest.digest());
    }

    /** Reads the stream to its end. */
    public static Bytes ofStream(InputStream content) throws IOException {
        MessageDigest digest = start();
        content.transferTo(new DigestOutputStream(OutputStream.nullOutputStream(), digest));
        return new Bytes(digest.digest());
    }

    /** For content that arrives in pieces. */
    public static MessageDigest start() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("this JVM lacks SHA-256", e);
        }
    }
}
