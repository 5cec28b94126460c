package dev.hasp.systemtests.deploy;

import dev.hasp.systemtests.fixture.Loopback;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;

/** A port on loopback whose connections go to a handler, which can be changed. */
public final class Relay implements AutoCloseable {
    /** The connection is closed when this returns. */
    public interface Handler {
        void serve(Socket client) throws IOException;
    }

    private final ServerSocket listener =
            new ServerSocket(Loopback.freePort(), 50, InetAddress.getByName(Loopback.HOST));
    private final Set<Socket> open = ConcurrentHashMap.newKeySet();
    private final Handler usual;
    private Handler handler;

    public Relay(Handler usual) throws IOException {
        this.usual = usual;
        this.handler = usual;
        inBackground(this::accept);
    }

    public static Handler to(int port) {
        return client -> join(client, new Socket(Loopback.HOST, port));
    }

    /** Adds TLS on the way out and checks the server's name, as an ingress controller does. */
    public static Handler toTls(int port, String name, SSLContext trust) {
        return client -> {
            SSLSocket server = (SSLSocket)
                    trust.getSocketFactory().createSocket(new Socket(Loopback.HOST, port), name, port, true);
            SSLParameters parameters = server.getSSLParameters();
            parameters.setEndpointIdentificationAlgorithm("HTTPS");
            server.setSSLParameters(parameters);
            join(client, server);
        };
    }

    public int port() {
        return listener.getLocalPort();
    }

    /** Cuts the open connections, so that their clients meet the new handler. */
    public synchronized void divert(Handler other) throws IOException {
        handler = other;
        for (Socket socket : open) {
            socket.close();
        }
    }

    public void restore() throws IOException {
        divert(usual);
    }

    @Override
    public void close() throws IOException {
        listener.close();
        restore();
    }

    private void accept() throws IOException {
        while (!listener.isClosed()) {
            admit(listener.accept());
        }
    }

    private synchronized void admit(Socket client) {
        Handler current = handler;
        open.add(client);
        inBackground(() -> {
            try (client) {
                current.serve(client);
            } finally {
                open.remove(client);
            }
        });
    }

    private static void join(Socket client, Socket server) throws IOException {
        try (server) {
            client.setTcpNoDelay(true);
            server.setTcpNoDelay(true);
            inBackground(() -> {
                try (client) {
                    server.getInputStream().transferTo(client.getOutputStream());
                }
            });
            client.getInputStream().transferTo(server.getOutputStream());
        }
    }

    private interface Work {
        void run() throws IOException;
    }

    private static void inBackground(Work work) {
        Thread thread = new Thread(() -> {
            try {
                work.run();
            } catch (IOException e) {
                // A closed socket is how every connection ends here.
            }
        });
        thread.setDaemon(true);
        thread.start();
    }
}
