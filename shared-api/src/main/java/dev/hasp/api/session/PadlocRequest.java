package dev.hasp.api.session;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.json.Timestamps;
import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.HmacKey;
import java.time.Duration;
import java.time.Instant;

/**
 * A Padloc app's request, as far as its signature covers it. That leaves out the method.
 *
 * @param account the session's
 * @param time when the app signed it, by its own clock
 * @param params as JSON, exactly as they were sent
 */
public record PadlocRequest(AccountId account, SessionId session, Instant time, Bytes params, Bytes signature) {
    /** How long after its time a signature could still be honoured, by a slow upload and a clock that is behind. */
    public static final Duration LIFETIME = Duration.ofMinutes(15);

    /** @param data {@code params} or {@code result}, as JSON */
    public static Bytes signatureOf(String session, Instant time, byte[] data, HmacKey key) {
        return key.signParts((session + "_" + Timestamps.format(time) + "_").getBytes(UTF_8), data);
    }

    /** Compares in constant time. */
    public boolean isSignedBy(HmacKey key) {
        return signatureOf(session.toString(), time, params.toArray(), key).equals(signature);
    }
}
