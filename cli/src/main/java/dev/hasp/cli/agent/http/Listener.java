package dev.hasp.cli.agent.http;

import static java.util.concurrent.TimeUnit.SECONDS;

import io.netty.bootstrap.ServerBootstrap;
import io.netty.buffer.PooledByteBufAllocator;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.group.ChannelGroup;
import io.netty.channel.group.DefaultChannelGroup;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.codec.http.HttpDecoderConfig;
import io.netty.handler.codec.http.HttpServerCodec;
import io.netty.handler.codec.http.HttpServerExpectContinueHandler;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.concurrent.Semaphore;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A listening socket and its connections. One thread serves them all, which is enough for tens of thousands of reads a second. */
@SuppressWarnings("FutureReturnValueIgnored") // A close that fails leaves nothing to do.
public final class Listener implements AutoCloseable {
    private static final int MAX_CONNECTIONS = 2048;
    private static final int MAX_HEADER_BYTES = 16 * 1024;
    private static final int BYTES_FOR_ALL_BODIES = 16 * Connection.MAX_BODY_BYTES;
    private static final int SECONDS_TO_DRAIN = 15;

    private final EventLoopGroup loop = new NioEventLoopGroup(1, new DefaultThreadFactory("hasp-agent-http", true));
    private final ChannelGroup connections = new DefaultChannelGroup(loop.next());
    private final Semaphore bodyBytes = new Semaphore(BYTES_FOR_ALL_BODIES);
    private final int maxConnections;
    private final Channel socket;

    public Listener(InetSocketAddress address, @Nullable TlsFiles tls, Responder responder) throws IOException {
        this(address, tls, responder, MAX_CONNECTIONS);
    }

    Listener(InetSocketAddress address, @Nullable TlsFiles tls, Responder responder, int maxConnections)
            throws IOException {
        this.maxConnections = maxConnections;
        ChannelFuture bound = new ServerBootstrap()
                .group(loop)
                .channel(NioServerSocketChannel.class)
                .option(ChannelOption.SO_BACKLOG, MAX_CONNECTIONS)
                // One arena with chunks of 1 MiB, in place of several of 4 MiB.
                .childOption(ChannelOption.ALLOCATOR, new PooledByteBufAllocator(true, 1, 1, 8192, 7, 256, 64, false))
                .childHandler(new ChannelInitializer<Channel>() {
                    @Override
                    protected void initChannel(Channel channel) {
                        accept(channel, tls, responder);
                    }
                })
                .bind(address)
                .awaitUninterruptibly();
        if (!bound.isSuccess()) {
            loop.shutdownGracefully(0, 1, SECONDS);
            throw new IOException(bound.cause().getMessage(), bound.cause());
        }
        socket = bound.channel();
        loop.scheduleWithFixedDelay(() -> closeIf(each -> each.isOverdue(System.nanoTime())), 2, 2, SECONDS);
    }

    public int port() {
        return ((InetSocketAddress) socket.localAddress()).getPort();
    }

    /** Takes no more requests, and answers those that it has. */
    @Override
    public void close() {
        socket.close().awaitUninterruptibly();
        loop.submit(() -> closeIf(Connection::finish)).awaitUninterruptibly();
        connections.newCloseFuture().awaitUninterruptibly(SECONDS_TO_DRAIN, SECONDS);
        loop.shutdownGracefully(0, 1, SECONDS).awaitUninterruptibly();
    }

    private void accept(Channel channel, @Nullable TlsFiles tls, Responder responder) {
        if (connections.size() >= maxConnections) {
            channel.close();
            return;
        }
        connections.add(channel);
        if (tls != null) {
            channel.pipeline().addLast(tls.context().newHandler(channel.alloc()));
        }
        channel.pipeline()
                .addLast(new HttpServerCodec(new HttpDecoderConfig().setMaxHeaderSize(MAX_HEADER_BYTES)))
                .addLast(new HttpServerExpectContinueHandler())
                .addLast(new Connection(responder, bodyBytes));
    }

    private void closeIf(Predicate<Connection> isDone) {
        for (Channel channel : connections) {
            Connection connection = channel.pipeline().get(Connection.class);
            if (connection != null && isDone.test(connection)) {
                channel.close();
            }
        }
    }
}
