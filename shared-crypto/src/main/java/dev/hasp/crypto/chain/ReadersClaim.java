package dev.hasp.crypto.chain;

import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.RsaPrivateKey;
import dev.hasp.crypto.RsaPublicKey;
import java.security.SecureRandom;
import java.util.List;
import java.util.stream.Stream;

/** A writer's word that they knowingly encrypted a vault for these accounts, from the version with this number on. */
public record ReadersClaim(String vault, long number, String writer, List<String> readers) {
    private static final String LABEL = "hasp vault readers 1";

    public ReadersClaim {
        ClaimParts.checkText("vault", vault);
        ClaimParts.checkText("writer", writer);
        readers = List.copyOf(readers);
        readers.forEach(reader -> ClaimParts.checkText("a reader", reader));
    }

    public Bytes sign(RsaPrivateKey writerKey, SecureRandom random) {
        return writerKey.sign(message(), random);
    }

    /** Proves nothing unless the key is known to be the writer's. */
    public boolean isSignedBy(RsaPublicKey writerKey, Bytes signature) {
        return writerKey.verifies(message(), signature);
    }

    private Bytes message() {
        Stream<String> parts = Stream.concat(Stream.of(vault, Long.toString(number), writer), readers.stream());
        return ClaimParts.join(Bytes.utf8(LABEL), parts.map(Bytes::utf8).toArray(Bytes[]::new));
    }
}
