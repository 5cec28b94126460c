package dev.hasp.padloc.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hasp.api.json.Timestamps;
import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.HmacKey;
import java.nio.ByteBuffer;
import java.time.Instant;

/** The signature of a request or a response. It covers the time and the data, and not the method's name. */
public record RequestAuthentication(String session, Instant time, Bytes signature) implements Typed {

    /** @param data {@code params} or {@code result}, as JSON */
    public static RequestAuthentication sign(String session, Instant time, byte[] data, HmacKey key) {
        return new RequestAuthentication(session, time, key.sign(message(session, time, data)));
    }

    public boolean covers(byte[] data, HmacKey key) {
        return key.verifies(message(session, time, data), signature);
    }

    private static Bytes message(String session, Instant time, byte[] data) {
        byte[] start = (session + "_" + Timestamps.format(time) + "_").getBytes(UTF_8);
        return Bytes.of(ByteBuffer.allocate(start.length + data.length)
                .put(start)
                .put(data)
                .array());
    }
}
