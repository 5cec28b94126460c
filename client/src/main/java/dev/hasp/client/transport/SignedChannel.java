package dev.hasp.client.transport;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.session.SessionId;
import dev.hasp.client.error.UntrustedException;
import dev.hasp.crypto.HmacKey;
import dev.hasp.crypto.http.BadSignatureException;
import dev.hasp.crypto.http.Headers;
import dev.hasp.crypto.http.RequestHead;
import dev.hasp.crypto.http.RequestSignature;
import dev.hasp.crypto.http.ResponseSignature;
import java.io.IOException;
import java.security.SecureRandom;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;

/** The calls of one session: each attempt is signed anew, and each answer verified. It is thread-safe. */
public final class SignedChannel {
    private final Transport transport;
    private final Wire wire;
    private final SessionId session;
    private final HmacKey key;
    private final Clock clock;
    private final SecureRandom random;
    private volatile Duration clockOffset = Duration.ZERO;

    SignedChannel(Transport transport, Wire wire, SessionId session, HmacKey key, Clock clock, SecureRandom random) {
        this.transport = transport;
        this.wire = wire;
        this.session = session;
        this.key = key;
        this.clock = clock;
        this.random = random;
    }

    /** Any answer but a verified success is thrown. */
    public Answer call(Request request) {
        return call(request, () -> attempt(request));
    }

    private Answer call(Request request, Transport.Attempt attempt) {
        Answer answer = transport.retrying(request, attempt);
        if (isSigned(answer) && answer.claims(ErrorCode.CLOCK_SKEW)) {
            answer = transport.retrying(request, attempt);
        }
        if (!answer.isSuccess()) {
            throw isSigned(answer) ? answer.failure() : answer.unsignedFailure();
        }
        return answer;
    }

    /**
     * Opens a stream of signed events. Nothing vouches for it until its first event has been read.
     *
     * @param silence how long to wait for any one event
     */
    public Events listen(Request request, Duration silence) {
        Events events = new Events(wire, silence);
        call(request, () -> {
            RequestSignature signature = sign(request);
            Answer answer = events.open(request, signature, key);
            return answer.isSuccess() ? answer : verified(answer, signature);
        });
        return events;
    }

    /** The local time, corrected if the server has found it wrong. */
    public Instant now() {
        return clock.instant().plus(clockOffset);
    }

    /** Returns an answer that is verified, or else an error that bears no signature at all. */
    private Answer attempt(Request request) throws IOException, InterruptedException {
        RequestSignature signature = sign(request);
        return verified(wire.exchange(request, signature.headers()), signature);
    }

    private RequestSignature sign(Request request) {
        var head = new RequestHead(request.method(), request.path(), request.query(), Headers.of(request.headers()));
        return RequestSignature.sign(head, session.toString(), key, now(), random);
    }

    private Answer verified(Answer answer, RequestSignature signature) {
        if (!isSigned(answer) && !answer.isSuccess()) {
            return answer;
        }
        try {
            Instant serverTime = ResponseSignature.verifyHash(answer.head(), answer.sha256(), signature, key);
            if (answer.claims(ErrorCode.CLOCK_SKEW)) {
                clockOffset = Duration.between(clock.instant(), serverTime);
            }
            return answer;
        } catch (BadSignatureException e) {
            throw new UntrustedException("The answer is not the server's, or was altered: " + e.getMessage());
        }
    }

    private static boolean isSigned(Answer answer) {
        return RequestSignature.isPresent(answer.head().headers());
    }
}
