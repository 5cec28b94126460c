package dev.hasp.systemtests.standalone;

import dev.hasp.systemtests.fixture.Loopback;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;

/** Forwards one loopback port to another, and can be pulled out. */
final class Cable implements AutoCloseable {
    private final int port = Loopback.freePort();
    private final int target;
    private final List<Socket> sockets = new ArrayList<>();
    private ServerSocket listener;

    Cable(int target) {
        this.target = target;
    }

    int port() {
        return port;
    }

    synchronized void plugIn() throws IOException {
        ServerSocket opened = new ServerSocket(port, 50, InetAddress.getByName(Loopback.HOST));
        listener = opened;
        untilClosed(opened, () -> {
            while (true) {
                join(opened, opened.accept());
            }
        });
    }

    /** Drops every connection and refuses new ones. */
    @Override
    public synchronized void close() throws IOException {
        listener.close();
        for (Socket socket : sockets) {
            socket.close();
        }
    }

    private synchronized void join(ServerSocket from, Socket near) throws IOException {
        if (from.isClosed()) {
            near.close();
            return;
        }
        Socket far = new Socket(Loopback.HOST, target);
        near.setTcpNoDelay(true);
        far.setTcpNoDelay(true);
        sockets.addAll(List.of(near, far));
        untilClosed(far, () -> near.getInputStream().transferTo(far.getOutputStream()));
        untilClosed(near, () -> far.getInputStream().transferTo(near.getOutputStream()));
    }

    /** The work ends by failing once its socket is closed, so its outcome is of no interest. */
    private static void untilClosed(AutoCloseable socket, Callable<Long> work) {
        Thread thread = new Thread(new java.util.concurrent.FutureTask<>(() -> {
            try (socket) {
                return work.call();
            }
        }));
        thread.setDaemon(true);
        thread.start();
    }
}
