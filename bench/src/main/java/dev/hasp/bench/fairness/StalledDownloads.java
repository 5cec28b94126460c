package dev.hasp.bench.fairness;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.hasp.bench.load.TimedHttpClient;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Connections that have each asked for something large, and read nothing. */
final class StalledDownloads implements AutoCloseable {

    private static final String STATUS_LINE = "HTTP/1.1 ";

    private final List<Socket> sockets = new ArrayList<>();

    void add(TimedHttpClient wire, String path) throws IOException {
        var socket = new Socket();
        sockets.add(socket);
        socket.setReceiveBufferSize(4096);
        socket.setSoTimeout(10);
        socket.connect(
                new InetSocketAddress(wire.server().getHost(), wire.server().getPort()));
        var request = new StringBuilder(
                "GET " + path + " HTTP/1.1\r\nHost: " + wire.server().getAuthority() + "\r\n");
        wire.signed("GET", path, Map.of(), new byte[0])
                .forEach((name, value) -> request.append(name + ": " + value + "\r\n"));
        socket.getOutputStream().write((request + "\r\n").getBytes(US_ASCII));
    }

    /** How many have got each status so far, or none. */
    Map<String, Long> answers() {
        Map<String, Long> answers = new TreeMap<>();
        sockets.forEach(socket -> answers.merge(status(socket), 1L, Long::sum));
        return answers;
    }

    @Override
    public void close() throws IOException {
        for (Socket socket : sockets) {
            socket.close();
        }
    }

    private static String status(Socket socket) {
        try {
            String line = new String(socket.getInputStream().readNBytes(STATUS_LINE.length() + 3), US_ASCII);
            return line.startsWith(STATUS_LINE) ? line.substring(STATUS_LINE.length()) : "none";
        } catch (IOException e) {
            return "none";
        }
    }
}
