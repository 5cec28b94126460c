package dev.hasp.operations.cluster.local;

import dev.hasp.service.startup.StartupException;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;

/**
 * The one address in front of the gateways. Like a Kubernetes Service, it hands each connection to the next gateway
 * that is ready, and reads none of its bytes.
 */
final class LoadBalancer implements AutoCloseable {
    /** The system's own megabytes would hide a slow reader's progress from the gateway, which would then drop it. */
    private static final int BUFFER_BYTES = 64 * 1024;

    private final ServerSocket listener;
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final Set<Integer> ready = ConcurrentHashMap.newKeySet();
    private final AtomicInteger turn = new AtomicInteger();

    LoadBalancer(int port) {
        try {
            listener = new ServerSocket(port, 512, InetAddress.getLoopbackAddress());
        } catch (IOException e) {
            throw new StartupException(
                    "Cannot listen on %s, port %d: %s. Choose another --port."
                            .formatted(LoopbackPorts.HOST, port, e.getMessage()),
                    e);
        }
    }

    int port() {
        return listener.getLocalPort();
    }

    void serve(List<Integer> gateways) {
        gateways.forEach(gateway -> threads.execute(() -> watch(gateway)));
        threads.execute(() -> {
            while (!listener.isClosed()) {
                try {
                    Socket client = listener.accept();
                    threads.execute(() -> join(client, gateways));
                } catch (IOException e) {
                    pause();
                }
            }
        });
    }

    @Override
    public void close() throws IOException {
        listener.close();
    }

    private void watch(int gateway) {
        while (!listener.isClosed()) {
            if (ReadinessProbes.saysReady(gateway)) {
                ready.add(gateway);
            } else {
                ready.remove(gateway);
            }
            pause();
        }
    }

    private void join(Socket client, List<Integer> gateways) {
        try (client;
                Socket gateway = connect(gateways)) {
            client.setTcpNoDelay(true);
            gateway.setTcpNoDelay(true);
            client.setSendBufferSize(BUFFER_BYTES);
            gateway.setReceiveBufferSize(BUFFER_BYTES);
            threads.execute(() -> forward(client, gateway));
            gateway.getInputStream().transferTo(client.getOutputStream());
        } catch (IOException e) {
            // One side has gone, and closing tells the other.
        }
    }

    private static void forward(Socket client, Socket gateway) {
        try (Closeable done = gateway::shutdownOutput) {
            client.getInputStream().transferTo(gateway.getOutputStream());
        } catch (IOException e) {
            // The gateway may have refused the request before its end. Its answer is still passed on.
        }
    }

    /** A gateway that is not ready is the last resort: its refusal says more than a closed connection would. */
    private Socket connect(List<Integer> gateways) throws IOException {
        List<Integer> order = new ArrayList<>(gateways);
        Collections.rotate(order, turn.getAndIncrement());
        Set<Integer> preferred = Set.copyOf(ready);
        order.sort(Comparator.comparing(gateway -> !preferred.contains(gateway)));
        for (int gateway : order) {
            try {
                return new Socket(InetAddress.getLoopbackAddress(), gateway);
            } catch (IOException e) {
                ready.remove(gateway);
            }
        }
        throw new IOException("no gateway takes connections");
    }

    private static void pause() {
        LockSupport.parkNanos(Duration.ofMillis(500).toNanos());
    }
}
