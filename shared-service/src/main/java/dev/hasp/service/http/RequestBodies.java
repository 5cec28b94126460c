package dev.hasp.service.http;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.error.ProblemException;
import dev.hasp.service.traffic.BodyMemory;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import java.time.Duration;
import java.util.OptionalLong;

/** Reads bodies without blocking and without ever holding more than a route allows. */
public final class RequestBodies {
    private static final Duration DISCARD_FOR = Duration.ofSeconds(10);

    private RequestBodies() {}

    /** Nothing for a body that comes in chunks. */
    public static OptionalLong length(HttpServerRequest request) {
        if (request.headers().contains("Transfer-Encoding")) {
            return OptionalLong.empty();
        }
        String declared = request.getHeader("Content-Length");
        return OptionalLong.of(declared == null ? 0 : Long.parseLong(declared.trim()));
    }

    static void checkDeclaredLength(HttpServerRequest request, int maxBytes) {
        if (length(request).orElse(0) > maxBytes) {
            throw tooLarge(maxBytes);
        }
    }

    /** It is released when the request has been answered, or its sender has gone. */
    static BodyMemory.Share share(RoutingContext http, BodyMemory pool, BodyMemory.Holder holder) {
        BodyMemory.Share share = pool.share(holder);
        if (http.response().closed()) {
            share.release();
        } else {
            http.addEndHandler(answered -> share.release());
        }
        return share;
    }

    /**
     * Lets the rest of a refused body flow past, for a while. Many clients read no answer until they have sent it all,
     * so hanging up at once would hide the reason from them.
     */
    public static void discardWhatIsNotRead(RoutingContext http) {
        HttpServerRequest request = http.request();
        http.addEndHandler(answered -> {
            if (!request.isEnded()) {
                long timer = http.vertx().setTimer(DISCARD_FOR.toMillis(), late -> hangUp(request));
                request.handler(chunk -> {})
                        .endHandler(end -> http.vertx().cancelTimer(timer))
                        .resume();
            }
        });
    }

    private static void hangUp(HttpServerRequest request) {
        if (!request.isEnded()) {
            breakOff(request);
        }
    }

    /**
     * Ends an exchange that cannot be finished. {@code reset} would keep the response's end handlers from running, and a
     * graceful shutdown would wait for the request in vain.
     */
    public static void breakOff(HttpServerRequest request) {
        request.connection().close();
    }

    static void askForBody(HttpServerRequest request) {
        if ("100-continue".equalsIgnoreCase(request.getHeader("Expect"))) {
            request.response().writeContinue();
        }
    }

    static ProblemException cutShort() {
        return ErrorCode.INVALID_REQUEST.because("the body was cut short");
    }

    static ProblemException tooSlow() {
        return ErrorCode.BODY_TOO_SLOW.because("the body came too slowly; the server needs 1 KiB a second");
    }

    static ProblemException noRoom() {
        return ErrorCode.UNAVAILABLE.because(
                "the server is busy with other transfers; try again", Duration.ofSeconds(2));
    }

    static ProblemException neverFits(long largest) {
        return ErrorCode.BODY_TOO_LARGE.because(
                "this server has memory for such a body of up to " + largest + " bytes; it needs a larger heap");
    }

    static ProblemException noDigest() {
        return ErrorCode.DIGEST_MISMATCH.because("a signed request with a body needs Content-Digest");
    }

    static ProblemException wrongDigest() {
        return ErrorCode.DIGEST_MISMATCH.because("the body's sha-256 digest is not the one in Content-Digest");
    }

    static ProblemException tooLarge(int maxBytes) {
        return ErrorCode.BODY_TOO_LARGE.because("the body is larger than this route's limit of " + maxBytes + " bytes");
    }
}
