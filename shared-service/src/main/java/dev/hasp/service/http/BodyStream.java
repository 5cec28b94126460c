package dev.hasp.service.http;

import static java.util.Objects.requireNonNull;

import dev.hasp.api.error.ProblemException;
import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.Sha256;
import dev.hasp.crypto.http.ContentDigest;
import dev.hasp.service.context.VertxContexts;
import dev.hasp.service.traffic.AccountCall;
import dev.hasp.service.traffic.BodyDeadline;
import dev.hasp.service.traffic.BodyMemory;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.subscription.UniEmitter;
import io.vertx.core.Context;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import java.security.MessageDigest;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A request's body, read one piece at a time. The sender waits while a piece is dealt with, so an upload costs about one
 * piece of memory. Everything here runs on the request's event loop.
 */
public final class BodyStream {

    /** What is known of a body once all of it has arrived and matched its digest. */
    public record Whole(long length, Bytes sha256) {}

    private final HttpServerRequest request;
    private final AccountCall call;
    private final BodyMemory.Share memory;
    private final BodyDeadline pace;
    private final int maxBytes;
    private final String declaredDigest;
    private final Supplier<Uni<?>> confirmSession;
    private final MessageDigest hash = Sha256.start();
    private Buffer unread = Buffer.buffer();
    private long length;
    private @Nullable Whole whole;
    private @Nullable ProblemException refusal;
    private @Nullable UniEmitter<? super Void> reader;

    BodyStream(
            RoutingContext http,
            AccountCall call,
            BodyMemory.Share memory,
            int maxBytes,
            String declaredDigest,
            Supplier<Uni<?>> confirmSession) {
        this.confirmSession = confirmSession;
        this.request = http.request();
        this.call = call;
        this.memory = memory;
        this.pace = new BodyDeadline(http.vertx(), () -> refuse(RequestBodies.tooSlow()));
        Context context = http.vertx().getOrCreateContext();
        memory.whenDropped(() -> context.runOnContext(dropped -> refuse(RequestBodies.noRoom())));
        this.maxBytes = maxBytes;
        this.declaredDigest = declaredDigest;
    }

    /**
     * Hands over the pieces in turn: at least one, and all of {@code pieceBytes} but the last. Nothing vouches for them,
     * or for their sender's session, until the result arrives, so commit nothing before that. Call it once.
     */
    public Uni<Whole> read(int pieceBytes, Function<byte[], Uni<?>> step) {
        call.endTurn();
        if (request.isEnded()) {
            end();
        } else if (!memory.take(0)) {
            refuse(RequestBodies.noRoom());
        } else {
            request.exceptionHandler(broken -> refuse(RequestBodies.cutShort()))
                    .endHandler(ended -> end())
                    .handler(chunk -> receive(chunk, pieceBytes));
            RequestBodies.askForBody(request);
        }
        // A loop, because a chain that called itself would keep every piece reachable until the last.
        return Multi.createBy()
                .repeating()
                .uni(() -> VertxContexts.returning(awaitPiece(pieceBytes)).chain(() -> handOver(pieceBytes, step)))
                .whilst(more -> more)
                .onItem()
                .ignoreAsUni()
                .call(confirmSession)
                .map(done -> requireNonNull(whole));
    }

    /** Gives whether there is another piece. */
    private Uni<Boolean> handOver(int pieceBytes, Function<byte[], Uni<?>> step) {
        int taken = Math.min(pieceBytes, unread.length());
        byte[] piece = unread.getBytes(0, taken);
        unread = Buffer.buffer(unread.getBytes(taken, unread.length()));
        boolean more = whole == null || unread.length() > 0;
        return call.pace(taken).chain(() -> step.apply(piece)).replaceWith(more);
    }

    /** Waits for more than a piece, or for the end, so that the last piece is known to be the last. */
    private Uni<Void> awaitPiece(int pieceBytes) {
        return Uni.createFrom().emitter(ready -> {
            reader = ready;
            if (refusal != null || whole != null || unread.length() > pieceBytes) {
                wake();
            } else {
                pace.run();
                request.resume();
            }
        });
    }

    private void receive(Buffer chunk, int pieceBytes) {
        if (refusal != null) {
            return;
        }
        if (length < pieceBytes && !memory.take(chunk.length())) {
            refuse(RequestBodies.noRoom());
            return;
        }
        pace.received(chunk.length());
        length += chunk.length();
        if (length > maxBytes) {
            refuse(RequestBodies.tooLarge(maxBytes));
            return;
        }
        hash.update(chunk.getBytes());
        if (unread.appendBuffer(chunk).length() > pieceBytes) {
            request.pause();
            wake();
        }
    }

    private void end() {
        memory.settle();
        Bytes sha256 = Bytes.of(hash.digest());
        if (ContentDigest.matchesHash(declaredDigest, sha256)) {
            whole = new Whole(length, sha256);
            wake();
        } else {
            refuse(RequestBodies.wrongDigest());
        }
    }

    private void refuse(ProblemException reason) {
        if (refusal == null) {
            refusal = reason;
        }
        wake();
    }

    private void wake() {
        pace.stop();
        UniEmitter<? super Void> waiting = reader;
        reader = null;
        if (waiting == null) {
            return;
        }
        if (refusal == null) {
            waiting.complete(null);
        } else {
            waiting.fail(refusal);
        }
    }
}
