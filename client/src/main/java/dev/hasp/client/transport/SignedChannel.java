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
        Answer answer = transport.retrying(request, () -> attempt(request));
        if (isSigned(answer) && answer.claims(ErrorCode.CLOCK_SKEW)) {
            answer = transport.retrying(request, () -> attempt(request));
        }
        if (!answer.isSuccess()) {
            throw isSigned(answer) ? answer.failure() : answer.unsignedFailure();
        }
        return answer;
    }

    /** The local time, corrected if the server has found it wrong. */
    public Instant now() {
        return clock.instant().plus(clockOffset);
    }

    /** Returns an answer that is verified, or else an error that bears no signature at all. */
    private Answer attempt(Request request) throws IOException, InterruptedException {
        var head = new RequestHead(request.method(), request.path(), request.query(), Headers.of(request.headers()));
        RequestSignature signature = RequestSignature.sign(head, session.toString(), key, now(), random);
        Answer answer = wire.exchange(request, signature.headers());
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
