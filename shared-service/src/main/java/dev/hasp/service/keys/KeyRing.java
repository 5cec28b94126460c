package dev.hasp.service.keys;

import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.DecryptionException;
import dev.hasp.crypto.HmacKey;
import dev.hasp.crypto.SealedBox;
import java.security.SecureRandom;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The keys of one purpose. The newest makes new values, and all of them read old ones. */
public final class KeyRing {
    private final List<ServerKey> keys;
    private final ServerKey newest;
    private final SecureRandom random;

    public KeyRing(List<ServerKey> keys, SecureRandom random) {
        this(keys, List.of(), random);
    }

    /** @param staged keys that only read, because other replicas may not have them yet */
    public KeyRing(List<ServerKey> keys, List<ServerKey> staged, SecureRandom random) {
        this.keys = Stream.concat(keys.stream(), staged.stream()).toList();
        this.newest = keys.stream().max(Comparator.comparing(ServerKey::id)).orElseThrow();
        this.random = random;
    }

    /** @param context names the row that the value belongs to, so that it opens nowhere else */
    public String seal(String context, byte[] plaintext) {
        return newest.id() + ":"
                + SealedBox.seal(newest.secret(), "seal " + context, plaintext, random)
                        .toBase64();
    }

    /**
     * Nothing if the value's key has been replaced as lost.
     *
     * @throws DecryptionException if the value was altered or moved
     */
    public Optional<byte[]> open(String context, String sealed) {
        return keys.stream()
                .filter(key -> sealed.startsWith(key.id() + ":"))
                .findFirst()
                .map(key -> SealedBox.open(
                        key.secret(),
                        "seal " + context,
                        Bytes.fromBase64(sealed.substring(key.id().length() + 1))));
    }

    /** Whether the value names a key that a rotation has replaced. Such a key may read, but should no longer command. */
    public boolean isUnderFormerKey(String sealed) {
        return keys.stream().anyMatch(key -> key.id().compareTo(newest.id()) < 0 && sealed.startsWith(key.id() + ":"));
    }

    /** A keyed hash, for a value that must be recognised and never read back. */
    public String hash(String value) {
        return hash(newest, value);
    }

    /** The hash under each key, for finding a row whichever key wrote it. */
    public List<String> hashes(String value) {
        return keys.stream().map(key -> hash(key, value)).toList();
    }

    /** Compares in constant time. */
    public boolean matches(String value, String hash) {
        return hashes(value).stream().map(Bytes::utf8).anyMatch(Bytes.utf8(hash)::equals);
    }

    private static String hash(ServerKey key, String value) {
        return key.id() + ":"
                + new HmacKey(key.secret().derive("hash"))
                        .sign(Bytes.utf8(value))
                        .toBase64();
    }
}
