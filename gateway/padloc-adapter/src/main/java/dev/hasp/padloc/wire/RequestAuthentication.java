package dev.hasp.padloc.wire;

import dev.hasp.api.session.PadlocRequest;
import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.HmacKey;
import java.time.Instant;

/** The signature of a request or a response. It covers the time and the data, and not the method's name. */
public record RequestAuthentication(String session, Instant time, Bytes signature) implements TypedObject {

    /** @param data {@code params} or {@code result}, as JSON */
    public static RequestAuthentication sign(String session, Instant time, byte[] data, HmacKey key) {
        return new RequestAuthentication(session, time, PadlocRequest.signatureOf(session, time, data, key));
    }

    /** Compares in constant time. */
    public boolean covers(byte[] data, HmacKey key) {
        return PadlocRequest.signatureOf(session, time, data, key).equals(signature);
    }

    /** When no replica would honour it any more. */
    public Instant expires() {
        return time.plus(PadlocRequest.LIFETIME);
    }
}
