package dev.hasp.service.traffic;

import io.micrometer.core.instrument.Metrics;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelOutboundBuffer;
import io.netty.channel.nio.AbstractNioChannel;
import io.netty.handler.timeout.IdleStateHandler;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Closes a connection whose answer is not being read, and counts the unsent bytes of one that is read slowly. It does
 * nothing while the connection takes what is written. It runs on the connection's event loop.
 */
final class AnswerWatch extends ChannelInboundHandlerAdapter {

    static final Duration LOOK_EVERY = Duration.ofMillis(500);

    /** An answer that is passed on in pieces shows two of them here, and about five more wait behind those. */
    private static final long LEAST_BYTES = 7 * 64 * 1024;

    private final Channel channel;
    private final BodyMemory unsent;
    private final Duration longestStandstill;
    private final List<Runnable> whenSent = new ArrayList<>();
    private @Nullable Supplier<BodyMemory.Holder> exchange;
    private BodyMemory.Holder reader = new BodyMemory.Holder("", false);
    private BodyMemory.@Nullable Share counted;
    private boolean looking;
    private long left;
    private Duration still = Duration.ZERO;

    AnswerWatch(Channel channel, BodyMemory unsent, Duration longestStandstill) {
        this.channel = channel;
        this.unsent = unsent;
        this.longestStandstill = longestStandstill;
    }

    /** @param reader tells whom an answer is for, once its head is written. Nothing between requests */
    void serving(@Nullable Supplier<BodyMemory.Holder> reader) {
        exchange = reader;
    }

    /** Runs the action once all but a small rest of what was written has left, or the connection is closed. */
    void whenSent(Runnable action) {
        if (isBlocked()) {
            whenSent.add(action);
        } else {
            action.run();
        }
    }

    @Override
    public void channelWritabilityChanged(ChannelHandlerContext context) {
        if (isBlocked()) {
            reader = exchange == null ? reader : exchange.get();
            lookLater();
        } else {
            cleared();
        }
        context.fireChannelWritabilityChanged();
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
        cleared();
        context.fireChannelInactive();
    }

    private boolean isBlocked() {
        return channel.isActive() && !channel.isWritable();
    }

    private void cleared() {
        left = 0;
        still = Duration.ZERO;
        if (counted != null) {
            counted.release();
            counted = null;
        }
        whenSent.forEach(Runnable::run);
        whenSent.clear();
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A look that finds the connection free does nothing.
    private void lookLater() {
        if (!looking) {
            looking = true;
            channel.eventLoop().schedule(this::look, LOOK_EVERY.toMillis(), TimeUnit.MILLISECONDS);
        }
    }

    private void look() {
        looking = false;
        // The system asks for more only once a third of its buffer is free, which can take a slow reader minutes.
        if (isBlocked() && channel.unsafe() instanceof AbstractNioChannel.NioUnsafe socket) {
            socket.forceFlush();
        }
        ChannelOutboundBuffer buffer = channel.unsafe().outboundBuffer();
        if (!isBlocked() || buffer == null) {
            return;
        }
        noteProgress(buffer.totalPendingWriteBytes() - buffer.currentProgress());
        if (still.compareTo(longestStandstill) >= 0) {
            drop("unread");
        } else if (counted == null && !count(buffer.totalPendingWriteBytes())) {
            drop("memory");
        } else {
            lookLater();
        }
    }

    private void noteProgress(long leftNow) {
        if (leftNow == left) {
            still = still.plus(LOOK_EVERY);
            return;
        }
        left = leftNow;
        still = Duration.ZERO;
        // The server's idle timeout sees only writes that are complete, and a vault is one write.
        IdleStateHandler idle = channel.pipeline().get(IdleStateHandler.class);
        if (idle != null) {
            idle.resetWriteTimeout();
        }
    }

    private boolean count(long bytes) {
        BodyMemory.Share share = unsent.share(reader);
        share.whenDropped(() -> drop("memory"));
        counted = share;
        return share.take(Math.min(Math.max(bytes, LEAST_BYTES), unsent.largest()));
    }

    private void drop(String reason) {
        Metrics.counter("hasp.answers.dropped", "reason", reason).increment();
        ConnectionWatch.hangUp(channel);
    }
}
