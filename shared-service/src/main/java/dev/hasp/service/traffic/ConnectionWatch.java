package dev.hasp.service.traffic;

import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Closes a connection whose request's headers are late. They are due 10 seconds after it opens, or after their first
 * byte. It runs on the connection's event loop.
 */
final class ConnectionWatch extends ChannelInboundHandlerAdapter {

    private static final int HEADERS_SECONDS = 10;

    private final Channel channel;
    private final OpenConnections openConnections;
    private final AnswerWatch answers;
    private int requests;
    private @Nullable ScheduledFuture<?> deadline;

    ConnectionWatch(Channel channel, OpenConnections openConnections, AnswerWatch answers) {
        this.answers = answers;
        this.channel = channel;
        this.openConnections = openConnections;
    }

    @Override
    public void channelActive(ChannelHandlerContext context) {
        awaitHeaders();
        context.fireChannelActive();
        openConnections.opened(channel).ifPresent(ConnectionWatch::hangUp);
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object bytes) {
        awaitHeaders();
        context.fireChannelRead(bytes);
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
        cancelDeadline();
        openConnections.closed(channel);
        context.fireChannelInactive();
    }

    /** From the front of the pipeline, because Vert.x would first wait for the other side to read what is unsent. */
    @SuppressWarnings("FutureReturnValueIgnored") // Nothing is left to do if closing fails.
    static void hangUp(Channel channel) {
        ChannelHandlerContext front = channel.pipeline().firstContext();
        if (front != null) {
            front.close();
        }
    }

    void requestBegan(Supplier<BodyMemory.Holder> reader) {
        answers.serving(reader);
        requests++;
        cancelDeadline();
        openConnections.serving(channel);
    }

    void requestEnded() {
        if (--requests == 0) {
            answers.serving(null);
            openConnections.resting(channel);
        }
    }

    private void awaitHeaders() {
        if (requests == 0 && deadline == null) {
            deadline = channel.eventLoop().schedule(() -> hangUp(channel), HEADERS_SECONDS, TimeUnit.SECONDS);
        }
    }

    private void cancelDeadline() {
        if (deadline != null) {
            deadline.cancel(false);
            deadline = null;
        }
    }
}
