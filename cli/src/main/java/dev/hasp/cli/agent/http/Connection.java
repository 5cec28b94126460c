package dev.hasp.cli.agent.http;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpContent;
import io.netty.handler.codec.http.HttpObject;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.handler.codec.http.LastHttpContent;
import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One caller's requests, answered one at a time and in order. All of it runs on the connection's event loop. */
@SuppressWarnings("FutureReturnValueIgnored") // A failed write or close leaves a closed connection, and nobody to tell.
final class Connection extends SimpleChannelInboundHandler<HttpObject> {
    static final int MAX_BODY_BYTES = 1024 * 1024;

    /** For the first request, and for any body. */
    private static final Duration TIME_TO_SEND = Duration.ofSeconds(10);

    /** Longer than Go's client keeps a connection, so that it is never closed under a request. */
    private static final Duration TIME_BETWEEN_REQUESTS = Duration.ofMinutes(2);

    private static final int MAX_PIPELINED = 4;

    private final Responder responder;
    private final Semaphore bodyBytes;
    private final Queue<Turn> turns = new ArrayDeque<>();
    private @Nullable HttpRequest head;
    private ByteArrayOutputStream body = new ByteArrayOutputStream(0);
    private boolean isLast;
    private long deadline = after(TIME_TO_SEND);

    /** @param bodyBytes what all connections together may hold */
    Connection(Responder responder, Semaphore bodyBytes) {
        this.responder = responder;
        this.bodyBytes = bodyBytes;
    }

    /** Whether, at this {@link System#nanoTime}, the caller has been too slow to send, or to read its answer. */
    boolean isOverdue(long now) {
        return now - deadline > 0;
    }

    /** Returns whether it has nothing to answer. Otherwise it closes after its last answer. */
    boolean finish() {
        isLast = true;
        return turns.isEmpty();
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, HttpObject part) {
        if (part.decoderResult().isFailure()) {
            refuse(context, 400, "this is not HTTP/1.1, or its line or its headers are too long");
            return;
        }
        if (part instanceof HttpRequest begun && !isLast) {
            head = begun;
            deadline = after(TIME_TO_SEND);
        }
        HttpRequest request = head;
        if (request == null) {
            return;
        }
        ByteBuf content = part instanceof HttpContent chunk ? chunk.content() : null;
        int arrived = content == null ? 0 : content.readableBytes();
        if (Math.max(HttpUtil.getContentLength(request, 0L), body.size() + arrived) > MAX_BODY_BYTES) {
            refuse(context, 413, "a request's body may have at most 1 MiB");
        } else if (!bodyBytes.tryAcquire(arrived)) {
            refuse(context, 503, "the agent is receiving too many bodies at once");
        } else if (content != null) {
            body.writeBytes(ByteBufUtil.getBytes(content));
            if (part instanceof LastHttpContent) {
                var whole = new Request(request.method().name(), request.uri(), request.headers(), body.toByteArray());
                enqueue(context, () -> responder.answer(whole), HttpUtil.isKeepAlive(request));
            }
        }
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
        bodyBytes.release(takeBody());
    }

    /** A reset or a failed handshake is the caller's matter, and its text could quote what was sent. */
    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        context.close();
    }

    /** The rest of a refused body is read and dropped, so that the caller gets to read the answer. */
    private void refuse(ChannelHandlerContext context, int status, String reason) {
        if (!isLast) {
            boolean staysInStep = status != 400;
            enqueue(context, () -> CompletableFuture.completedFuture(responder.refusal(status, reason)), staysInStep);
        }
    }

    private void enqueue(ChannelHandlerContext context, Supplier<CompletableFuture<Response>> work, boolean keepAlive) {
        turns.add(new Turn(work, takeBody()));
        isLast |= !keepAlive || turns.size() > MAX_PIPELINED;
        deadline = after(TIME_BETWEEN_REQUESTS);
        if (turns.size() == 1) {
            answerNext(context);
        }
    }

    private void answerNext(ChannelHandlerContext context) {
        CompletableFuture<Response> answer = turns.element().work().get();
        if (answer.isDone()) {
            send(context, answer.join());
        } else {
            answer.thenAcceptAsync(response -> send(context, response), context.executor());
        }
    }

    private void send(ChannelHandlerContext context, Response response) {
        FullHttpResponse encoded = response.encode();
        HttpUtil.setKeepAlive(encoded, !isLast || turns.size() > 1);
        context.writeAndFlush(encoded).addListener(written -> {
            bodyBytes.release(turns.remove().bodyBytes());
            if (!turns.isEmpty()) {
                answerNext(context);
            } else if (isLast) {
                context.close();
            }
        });
    }

    private int takeBody() {
        int size = body.size();
        head = null;
        body = size == 0 ? body : new ByteArrayOutputStream(0);
        return size;
    }

    private static long after(Duration time) {
        return System.nanoTime() + time.toNanos();
    }

    private record Turn(Supplier<CompletableFuture<Response>> work, int bodyBytes) {}
}
