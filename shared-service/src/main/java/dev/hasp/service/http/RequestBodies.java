package dev.hasp.service.http;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.error.ProblemException;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.subscription.UniEmitter;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpVersion;
import io.vertx.ext.web.RoutingContext;
import java.time.Duration;

/** Reads bodies without blocking and without ever holding more than a route allows. */
public final class RequestBodies {
    private static final Duration DISCARD_FOR = Duration.ofSeconds(10);

    private RequestBodies() {}

    static void checkDeclaredLength(HttpServerRequest request, int maxBytes) {
        String declared = request.getHeader("Content-Length");
        if (declared != null && Long.parseLong(declared.trim()) > maxBytes) {
            throw tooLarge(maxBytes);
        }
    }

    static Uni<byte[]> read(HttpServerRequest request, int maxBytes) {
        checkDeclaredLength(request, maxBytes);
        if (request.isEnded()) {
            return Uni.createFrom().item(new byte[0]);
        }
        return Uni.createFrom().emitter(result -> collect(request, maxBytes, result));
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
     * Ends an exchange that cannot be finished. Over HTTP/1, {@code reset} would keep the response's end handlers from
     * running, and a graceful shutdown would wait for the request in vain.
     */
    public static void breakOff(HttpServerRequest request) {
        if (request.version() == HttpVersion.HTTP_2) {
            request.response().reset();
        } else {
            request.connection().close();
        }
    }

    private static void collect(HttpServerRequest request, int maxBytes, UniEmitter<? super byte[]> result) {
        Buffer body = Buffer.buffer();
        request.exceptionHandler(broken -> result.fail(cutShort()))
                .endHandler(end -> result.complete(body.getBytes()))
                .handler(chunk -> {
                    if (body.length() + chunk.length() > maxBytes) {
                        request.handler(rest -> {});
                        result.fail(tooLarge(maxBytes));
                    } else {
                        body.appendBuffer(chunk);
                    }
                });
        askForBody(request);
        request.resume();
    }

    static void askForBody(HttpServerRequest request) {
        if ("100-continue".equalsIgnoreCase(request.getHeader("Expect"))) {
            request.response().writeContinue();
        }
    }

    static ProblemException cutShort() {
        return ErrorCode.INVALID_REQUEST.because("the body was cut short");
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
