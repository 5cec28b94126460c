package dev.hasp.crypto.http;

import dev.hasp.crypto.Bytes;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.Optional;
import org.greenbytes.http.sfv.ByteSequenceItem;
import org.greenbytes.http.sfv.ListElement;
import org.greenbytes.http.sfv.Parser;
import org.jspecify.annotations.Nullable;

/** The parts of RFC 8941 that signatures and digests need. */
final class StructuredFields {
    private static final int MAX_LENGTH = 4096;

    private StructuredFields() {}

    /** Nothing if the text is too long or is no dictionary. */
    static Optional<Map<String, ListElement<?>>> dictionary(String text) {
        if (text.length() > MAX_LENGTH) {
            return Optional.empty();
        }
        try {
            return Optional.of(Parser.parseDictionary(text).get());
        } catch (IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    static Optional<Bytes> bytes(@Nullable ListElement<?> member) {
        if (!(member instanceof ByteSequenceItem item)) {
            return Optional.empty();
        }
        ByteBuffer buffer = item.get();
        byte[] value = new byte[buffer.remaining()];
        buffer.duplicate().get(value);
        return Optional.of(Bytes.of(value));
    }

    static String serialize(Bytes value) {
        return ByteSequenceItem.valueOf(value.toArray()).serialize();
    }
}
