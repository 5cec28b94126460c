package dev.hasp.crypto;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.Base64;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Immutable bytes that are not secret. In JSON they are URL-safe base64 without padding. */
public final class Bytes {
    private final byte[] value;

    /** Takes ownership of the array. */
    Bytes(byte[] value) {
        this.value = value;
    }

    public static Bytes of(byte[] value) {
        return new Bytes(value.clone());
    }

    public static Bytes of(byte[] value, int from, int to) {
        Objects.checkFromToIndex(from, to, value.length);
        return new Bytes(Arrays.copyOfRange(value, from, to));
    }

    public static Bytes utf8(String text) {
        return new Bytes(text.getBytes(UTF_8));
    }

    public static Bytes random(int length, SecureRandom random) {
        byte[] value = new byte[length];
        random.nextBytes(value);
        return new Bytes(value);
    }

    /** Reads either base64 alphabet, padded or not. */
    @JsonCreator
    public static Bytes fromBase64(String text) {
        try {
            return new Bytes(
                    Base64.getUrlDecoder().decode(text.replace('+', '-').replace('/', '_')));
        } catch (IllegalArgumentException e) {
            // The decoder's own message quotes a character of what may be a secret.
            throw new IllegalArgumentException("the value is not base64");
        }
    }

    @JsonValue
    public String toBase64() {
        return Base64.getUrlEncoder().withoutPadding().encodeToString(value);
    }

    /** The same as {@link #toBase64}, for where it goes out as bytes. */
    public byte[] toBase64Ascii() {
        return Base64.getUrlEncoder().withoutPadding().encode(value);
    }

    public byte[] toArray() {
        return value.clone();
    }

    public int length() {
        return value.length;
    }

    public Bytes sha256() {
        return Sha256.of(value);
    }

    /** The array itself, for callers in this package that promise not to change it. */
    byte[] shared() {
        return value;
    }

    /** Takes constant time, so that a MAC or a proof can be compared like any other value. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Bytes that && MessageDigest.isEqual(value, that.value);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(value);
    }

    @Override
    public String toString() {
        return value.length + " bytes";
    }
}
