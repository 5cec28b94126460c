package dev.hasp.testkit;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/** The only network that tests use. */
public final class Loopback {
    public static final String HOST = "127.0.0.1";

    private static final Set<Integer> GIVEN_OUT = ConcurrentHashMap.newKeySet();

    private Loopback() {}

    /** Below the range of outgoing connections, so that the port stays free while its server restarts. */
    public static int freePort() {
        Random random = new Random();
        return IntStream.generate(() -> 10_000 + random.nextInt(20_000))
                .limit(1_000)
                .filter(port -> GIVEN_OUT.add(port) && isFree(port))
                .findFirst()
                .orElseThrow();
    }

    private static boolean isFree(int port) {
        try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getByName(HOST))) {
            return socket.isBound();
        } catch (IOException e) {
            return false;
        }
    }
}
