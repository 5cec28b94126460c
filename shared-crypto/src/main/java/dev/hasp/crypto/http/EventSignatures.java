package dev.hasp.crypto.http;

import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.HmacKey;

/**
 * The signatures of one answer's events, in turn. Each covers the one before it, and the first covers the request's, so
 * no event can be left out, repeated, reordered or taken from another stream. Only the stream's end can be cut off.
 *
 * <p>The first event must hold a random value, since a replayed request opens a second stream. It is not thread-safe.
 */
public final class EventSignatures {

    /** No other message under a session's key starts like this. */
    private static final String CONTEXT = "hasp-event";

    private final HmacKey key;
    private Bytes previous;

    public EventSignatures(RequestSignature request, HmacKey key) {
        this.key = key;
        this.previous = request.signature().value();
    }

    /** Signs the next event. */
    public String sign(String data) {
        previous = key.sign(message(data));
        return previous.toBase64();
    }

    /** @throws BadSignatureException unless this is the next event */
    public void verify(String data, String signature) {
        Bytes expected = key.sign(message(data));
        if (!Bytes.utf8(expected.toBase64()).equals(Bytes.utf8(signature))) {
            throw new BadSignatureException("an event's signature does not match it, or its place in the stream");
        }
        previous = expected;
    }

    private Bytes message(String data) {
        return Bytes.utf8(CONTEXT + "\n" + previous.toBase64() + "\n" + data);
    }
}
