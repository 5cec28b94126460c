package dev.hasp.crypto.http;

import dev.hasp.crypto.Sha256;

/** The {@code Content-Digest} field, through which a signature covers a body. */
public final class ContentDigest {
    public static final String HEADER = "content-digest";

    private ContentDigest() {}

    public static String of(byte[] body) {
        return "sha-256=" + StructuredFields.serialize(Sha256.of(body));
    }

    /** Only {@code sha-256} counts. Other algorithms in the field are ignored. */
    public static boolean matches(String field, byte[] body) {
        return StructuredFields.dictionary(field)
                .flatMap(digests -> StructuredFields.bytes(digests.get("sha-256")))
                .filter(Sha256.of(body)::equals)
                .isPresent();
    }
}
