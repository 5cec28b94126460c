package dev.hasp.client.transport;

import dev.hasp.api.session.SessionId;
import dev.hasp.crypto.HmacKey;
import java.io.IOException;
import java.net.ConnectException;
import java.security.SecureRandom;
import java.time.Clock;
import java.time.Duration;
import java.util.Map;

/** Calls one server, and repeats a call only where that cannot make a change twice. It is thread-safe. */
public final class Transport {
    private static final Backoff RETRIES = new Backoff(4, Duration.ofMillis(250), Duration.ofSeconds(2));

    private final Wire wire;
    private final Clock clock;
    private final SecureRandom random;

    public Transport(ServerAddress server, Duration timeout, Clock clock, SecureRandom random) {
        this.wire = new Wire(server, timeout);
        this.clock = clock;
        this.random = random;
    }

    /** Makes a call that needs no session. Any answer but a success is thrown. */
    public Answer call(Request request) {
        Answer answer = retrying(request, () -> wire.exchange(request, Map.of()));
        if (!answer.isSuccess()) {
            throw answer.failure();
        }
        return answer;
    }

    public SignedChannel signedBy(SessionId session, HmacKey key) {
        return new SignedChannel(this, wire, session, key, clock, random);
    }

    Answer retrying(Request request, Attempt attempt) {
        for (int attempts = 1; ; attempts++) {
            try {
                Answer answer = attempt.run();
                if (!answer.isOutage() || !request.isRepeatable() || !RETRIES.pauseAfter(attempts, random)) {
                    return answer;
                }
            } catch (IOException e) {
                boolean harmless = request.isRepeatable() || e instanceof ConnectException;
                if (!harmless || !RETRIES.pauseAfter(attempts, random)) {
                    throw wire.describe(e);
                }
            } catch (InterruptedException e) {
                throw Backoff.interrupted(e);
            }
        }
    }

    @FunctionalInterface
    interface Attempt {
        Answer run() throws IOException, InterruptedException;
    }
}
