package dev.hasp.service.database;

import io.netty.channel.Channel;
import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPromise;
import io.netty.handler.timeout.IdleStateHandler;
import io.vertx.sqlclient.SqlConnection;
import io.vertx.sqlclient.impl.SocketConnectionBase;
import io.vertx.sqlclient.impl.SqlConnectionInternal;
import io.vertx.sqlclient.impl.command.CommandBase;
import io.vertx.sqlclient.impl.command.CommandResponse;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Tells how long a connection has waited for an answer, and can cut it. The driver offers neither: it has no time limit
 * on a statement, its pool takes every connection for valid, and its {@code close} waits behind what is unanswered.
 */
@SuppressWarnings("FutureReturnValueIgnored") // The driver learns how a write or a close ended.
final class WatchedConnection extends ChannelDuplexHandler {
    private final Channel channel;
    private final String server;
    private final AtomicInteger unanswered = new AtomicInteger();
    private final AtomicInteger secondsWaited = new AtomicInteger();

    /** @param server as {@link ServerProbe.Server#id} names it */
    WatchedConnection(SqlConnection connection, String server) {
        ChannelHandlerContext driver = ((SocketConnectionBase) ((SqlConnectionInternal) connection).unwrap())
                .socket()
                .channelHandlerContext();
        this.channel = driver.channel();
        this.server = server;
        // That one bounded the login. From here on it would end connections that are merely unused.
        driver.pipeline().remove(IdleStateHandler.class);
        driver.pipeline().addBefore(driver.name(), "watch", this);
    }

    boolean leadsTo(String other) {
        return server.equals(other);
    }

    boolean isOpen() {
        return channel.isOpen();
    }

    void countSecond() {
        secondsWaited.updateAndGet(seconds -> unanswered.get() > 0 ? seconds + 1 : 0);
    }

    int secondsWaited() {
        return secondsWaited.get();
    }

    /** What is unanswered fails as an outage, and the pool forgets the connection. */
    void cut() {
        channel.close();
    }

    @Override
    public void write(ChannelHandlerContext context, Object message, ChannelPromise written) {
        if (message instanceof CommandBase) {
            unanswered.incrementAndGet();
        }
        context.write(message, written);
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
        if (message instanceof CommandResponse) {
            unanswered.decrementAndGet();
            secondsWaited.set(0);
        }
        context.fireChannelRead(message);
    }
}
