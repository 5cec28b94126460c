package dev.hasp.crypto;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.jspecify.annotations.Nullable;

/** Text that a person types and a key is derived from. It is used as UTF-8, neither trimmed nor normalised. */
public final class Password {
    private final String text;

    private Password(String text) {
        this.text = text;
    }

    /** Refuses half of a surrogate pair, which each platform would encode in its own way. */
    public static Password of(String text) {
        if (!UTF_8.newEncoder().canEncode(text)) {
            throw new IllegalArgumentException("the password is not valid Unicode text");
        }
        return new Password(text);
    }

    public String reveal() {
        return text;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Password that && Bytes.utf8(text).equals(Bytes.utf8(that.text));
    }

    /** Says nothing about the content. */
    @Override
    public int hashCode() {
        return 0;
    }

    @Override
    public String toString() {
        return "***";
    }
}
