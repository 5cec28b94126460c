package dev.hasp.crypto.http;

import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.Sha256;

/** The {@code Content-Digest} field, through which a signature covers a body. */
public final class ContentDigest {
    public static final String HEADER = "content-digest";

    private ContentDigest() {}

    public static String of(byte[] body) {
        return ofHash(Sha256.of(body));
    }

    public static String ofHash(Bytes sha256) {
        return "sha-256=" + StructuredFields.serialize(sha256);
    }

    /** Only {@code sha-256} counts. Other algorithms in the field are ignored. */
    public static boolean matches(String field, byte[] body) {
        return matchesHash(field, Sha256.of(body));
    }

    public static boolean matchesHash(String field, Bytes sha256) {
        return StructuredFields.dictionary(field)
                .flatMap(digests -> StructuredFields.bytes(digests.get("sha-256")))
                .filter(sha256::equals)
                .isPresent();
    }
}
