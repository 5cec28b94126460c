package dev.hasp.crypto.chain;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hasp.crypto.Bytes;
import java.io.ByteArrayOutputStream;

/**
 * How a claim becomes the bytes that are signed: its parts, with a zero byte between neighbours. No two claims share
 * those bytes, because text holds no zero byte, a role and a key have fixed lengths, and a key's DER is never UTF-8.
 */
public final class ClaimParts {
    private ClaimParts() {}

    /** Refuses NUL, which could move a boundary, and half a surrogate pair, which would be signed as a question mark. */
    public static void checkText(String name, String text) {
        if (text.indexOf('\0') >= 0 || !UTF_8.newEncoder().canEncode(text)) {
            throw new IllegalArgumentException(name + " must be Unicode text without NUL");
        }
    }

    public static Bytes join(Bytes first, Bytes... rest) {
        ByteArrayOutputStream message = new ByteArrayOutputStream();
        message.writeBytes(first.toArray());
        for (Bytes part : rest) {
            message.write(0);
            message.writeBytes(part.toArray());
        }
        return Bytes.of(message.toByteArray());
    }
}
