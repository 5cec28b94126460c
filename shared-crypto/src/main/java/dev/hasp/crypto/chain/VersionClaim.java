package dev.hasp.crypto.chain;

import dev.hasp.crypto.Accessor;
import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.Checks;
import dev.hasp.crypto.RsaPrivateKey;
import dev.hasp.crypto.RsaPublicKey;
import dev.hasp.crypto.Sha256;
import dev.hasp.crypto.SharedContainer;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * A writer's word that a container is one version of one vault, and comes after certain others. The label keeps it
 * apart from all else that an account's key signs.
 *
 * @param org empty for a private vault
 * @param content the container's {@link #digest}
 * @param previous the digests of the versions before it, the newest first
 */
public record VersionClaim(
        String vault, String org, long number, String mode, String writer, Bytes content, List<Bytes> previous) {
    private static final String LABEL = "hasp vault version 1";
    private static final int DIGEST_BYTES = 32;

    public VersionClaim {
        ClaimParts.checkText("vault", vault);
        ClaimParts.checkText("org", org);
        ClaimParts.checkText("mode", mode);
        ClaimParts.checkText("writer", writer);
        previous = List.copyOf(previous);
        checkDigest(content);
        previous.forEach(VersionClaim::checkDigest);
    }

    /**
     * Names a container. It covers the wrapped keys, since AES-GCM alone would let one ciphertext open to two
     * plaintexts. The algorithms are left out, because each has one allowed value.
     */
    public static Bytes digest(SharedContainer container) {
        List<Bytes> parts = new ArrayList<>(List.of(
                container.encryptionParams().iv(),
                container.encryptionParams().additionalData(),
                container.encryptedData()));
        for (Accessor accessor : container.accessors()) {
            parts.add(Bytes.utf8(accessor.id()));
            parts.add(accessor.encryptedKey());
            parts.add(Objects.requireNonNullElse(accessor.publicKey(), Bytes.utf8("")));
        }
        return Sha256.of(parts.stream().map(part -> part.sha256().toArray()).toArray(byte[][]::new));
    }

    public static void checkDigest(Bytes digest) {
        Checks.checkRange("a digest's length", digest.length(), DIGEST_BYTES, DIGEST_BYTES);
    }

    public Bytes sign(RsaPrivateKey writerKey, SecureRandom random) {
        return writerKey.sign(message(), random);
    }

    /** Proves nothing unless the key is known to be the writer's. */
    public boolean isSignedBy(RsaPublicKey writerKey, Bytes signature) {
        return writerKey.verifies(message(), signature);
    }

    private Bytes message() {
        Stream<Bytes> texts =
                Stream.of(vault, org, Long.toString(number), mode, writer).map(Bytes::utf8);
        Stream<Bytes> digests = Stream.concat(Stream.of(content), previous.stream());
        return ClaimParts.join(Bytes.utf8(LABEL), Stream.concat(texts, digests).toArray(Bytes[]::new));
    }
}
