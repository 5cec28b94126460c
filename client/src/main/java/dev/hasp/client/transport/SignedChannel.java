package dev.hasp.client.transport;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.session.SessionId;
import dev.hasp.client.error.HaspException;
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
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The calls of one session: each attempt is signed anew, and each answer verified. It is thread-safe. */
public final class SignedChannel {
    /** A listener can do without its stream for a while, so a server that has no room for one does not hold its thread. */
    private static final Duration STREAM_WAIT = Duration.ofSeconds(2);

    private final HttpTransport transport;
    private final BoundedExchange exchange;
    private final Clock clock;
    private final ServerClock serverClock;
    private final SecureRandom random;
    private volatile boolean clockWasRefused;
    private volatile Grant grant;
    private volatile @Nullable Supplier<Grant> renewal;

    SignedChannel(
            HttpTransport transport,
            BoundedExchange exchange,
            SessionId session,
            HmacKey key,
            Clock clock,
            ServerClock serverClock,
            SecureRandom random) {
        this.transport = transport;
        this.exchange = exchange;
        this.grant = new Grant(session, key);
        this.clock = clock;
        this.serverClock = serverClock;
        this.random = random;
    }

    public SessionId session() {
        return grant.session();
    }

    /** The server's URL. */
    public String server() {
        return exchange.server().toString();
    }

    /** From now on, a call that finds its session over is sent once more, in a session that {@code logIn} opens. */
    public void renewWith(@Nullable Supplier<Grant> logIn) {
        renewal = logIn;
    }

    /** Any answer but a verified success is thrown. */
    public ApiResponse call(ApiRequest request) {
        return call(request, signer -> () -> attempt(request, signer));
    }

    private ApiResponse call(ApiRequest request, Function<Grant, HttpTransport.Attempt> attempt) {
        Grant used = grant;
        ApiResponse answer = onTime(request, attempt.apply(used));
        Supplier<Grant> logIn = renewal;
        if (logIn != null && (answer.claims(ErrorCode.SESSION_ENDED) || answer.claims(ErrorCode.UNKNOWN_SESSION))) {
            answer = onTime(request, attempt.apply(renewed(used, logIn)));
        }
        if (!answer.isSuccess()) {
            throw failure(answer);
        }
        return answer;
    }

    /**
     * Opens a stream of signed events. Nothing vouches for it until its first event has been read.
     *
     * @param silence how long to wait for any one event
     */
    public EventStream listen(ApiRequest request, Duration silence) {
        EventStream events = new EventStream(exchange, silence);
        call(request, signer -> () -> {
            RequestSignature signature = sign(request, signer);
            Instant called = clock.instant();
            ApiResponse answer = events.open(request, signature, signer.key());
            if (answer.isSuccess()) {
                return answer;
            }
            ApiResponse refusal = verified(answer, signature, signer.key(), called);
            if (refusal.isOutage() && refusal.retryAfter().orElse(Duration.ZERO).compareTo(STREAM_WAIT) > 0) {
                throw failure(refusal);
            }
            return refusal;
        });
        return events;
    }

    /** The local time, corrected if the server has found it wrong. */
    public Instant now() {
        return clockWasRefused ? serverClock.now() : clock.instant();
    }

    private ApiResponse onTime(ApiRequest request, HttpTransport.Attempt attempt) {
        ApiResponse answer = transport.retrying(request, attempt);
        return isSigned(answer) && answer.claims(ErrorCode.CLOCK_SKEW) ? transport.retrying(request, attempt) : answer;
    }

    /** Threads that find the same session over share one login. */
    private synchronized Grant renewed(Grant ended, Supplier<Grant> logIn) {
        if (grant.equals(ended)) {
            grant = logIn.get();
        }
        return grant;
    }

    /** Returns an answer that is verified, or else an error that bears no signature at all. */
    private ApiResponse attempt(ApiRequest request, Grant signer) throws IOException, InterruptedException {
        RequestSignature signature = sign(request, signer);
        Instant called = clock.instant();
        return verified(exchange.send(request, signature.headers()), signature, signer.key(), called);
    }

    private RequestSignature sign(ApiRequest request, Grant signer) {
        var head = new RequestHead(request.method(), request.path(), request.query(), Headers.of(request.headers()));
        return RequestSignature.sign(head, signer.session().toString(), signer.key(), now(), random);
    }

    private ApiResponse verified(ApiResponse answer, RequestSignature signature, HmacKey key, Instant called) {
        if (!isSigned(answer) && !answer.isSuccess()) {
            return answer;
        }
        try {
            serverClock.learn(called, ResponseSignature.verifyHash(answer.head(), answer.sha256(), signature, key));
            if (answer.claims(ErrorCode.CLOCK_SKEW)) {
                clockWasRefused = true;
            }
            return answer;
        } catch (BadSignatureException e) {
            throw new UntrustedException("The answer is not the server's, or was altered: " + e.getMessage());
        }
    }

    private static HaspException failure(ApiResponse answer) {
        return isSigned(answer) ? answer.failure() : answer.unsignedFailure();
    }

    private static boolean isSigned(ApiResponse answer) {
        return RequestSignature.isPresent(answer.head().headers());
    }

    /** What a login yields. */
    public record Grant(SessionId session, HmacKey key) {}
}
