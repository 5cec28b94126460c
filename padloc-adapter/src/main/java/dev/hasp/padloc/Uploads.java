package dev.hasp.padloc;

import dev.hasp.api.vault.VaultFrame;
import dev.hasp.padloc.call.Budget;
import dev.hasp.padloc.wire.PadlocError;
import dev.hasp.padloc.wire.PadlocException;
import dev.hasp.padloc.wire.Request;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.subscription.UniEmitter;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import java.time.Duration;

/**
 * Reads a request's body. The session is named only at its end, so anyone can start a large one: it must be for a method
 * that takes one, fit the budget and arrive in time.
 */
final class Uploads {

    static final Duration DEADLINE = Duration.ofMinutes(5);

    /** The largest vault in base64, and the rest of its envelope. */
    static final int MAX_BYTES = VaultFrame.MAX_BYTES / 3 * 4 + 1024 * 1024;

    private Uploads() {}

    static Uni<byte[]> read(RoutingContext http, Budget.Share memory) {
        return Uni.createFrom().emitter(result -> {
            long timer = http.vertx()
                    .setTimer(
                            DEADLINE.toMillis(),
                            late -> result.fail(
                                    PadlocError.FAILED_CONNECTION.because("the request took too long to arrive")));
            result.onTermination(() -> http.vertx().cancelTimer(timer));
            collect(http.request(), memory, result);
        });
    }

    private static void collect(HttpServerRequest request, Budget.Share memory, UniEmitter<? super byte[]> result) {
        if (request.isEnded()) {
            result.complete(new byte[0]);
            return;
        }
        Buffer body = Buffer.buffer();
        request.exceptionHandler(broken -> result.fail(PadlocError.FAILED_CONNECTION.because("the body was cut short")))
                .endHandler(end -> result.complete(body.getBytes()))
                .handler(chunk -> {
                    try {
                        checkRoom(body, chunk.length());
                        memory.take(chunk.length());
                        body.appendBuffer(chunk);
                    } catch (PadlocException refusal) {
                        request.handler(rest -> {}).endHandler(null);
                        result.fail(refusal);
                    }
                });
        if ("100-continue".equalsIgnoreCase(request.getHeader("Expect"))) {
            request.response().writeContinue();
        }
        request.resume();
    }

    private static void checkRoom(Buffer body, int more) {
        boolean turnsLarge = body.length() <= Budget.FREE_BYTES && body.length() + more > Budget.FREE_BYTES;
        if (turnsLarge
                && Request.methodOf(body.getBytes())
                        .filter(PadlocMethod::mayBeLarge)
                        .isEmpty()) {
            throw tooLarge(Budget.FREE_BYTES);
        }
        if (body.length() + more > MAX_BYTES) {
            throw tooLarge(MAX_BYTES);
        }
    }

    private static PadlocException tooLarge(int limit) {
        return PadlocError.MAX_REQUEST_SIZE_EXCEEDED.because(
                "the request is larger than this method's limit of " + limit + " bytes");
    }
}
