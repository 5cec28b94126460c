package dev.hasp.cli.agent.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class ListenerTest implements Responder {
    private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

    @Override
    public CompletableFuture<Response> answer(Request request) {
        return CompletableFuture.completedFuture(refusal(200, ""));
    }

    @Override
    public Response refusal(int status, String reason) {
        return new Response(status, "text/plain", new byte[0]);
    }

    @Test
    void aConnectionPastTheLimitIsClosedAndTheOthersGoOn() throws IOException {
        try (var listener = new Listener(new InetSocketAddress(LOOPBACK, 0), null, this, 1);
                var first = new Socket(LOOPBACK, listener.port());
                var second = new Socket(LOOPBACK, listener.port())) {
            second.setSoTimeout(8000);

            assertThat(second.getInputStream().read()).isEqualTo(-1);
            assertThat(ask(first, "localhost")).startsWith("HTTP/1.1 200");
        }
    }

    @Test
    void aNameThatAWebPageCouldOwnIsRefused() throws IOException {
        try (var listener = new Listener(new InetSocketAddress(LOOPBACK, 0), null, new LocalCallers("vault", this))) {
            for (String host : new String[] {"127.0.0.1:8200", "[::1]:8200", "[::1]", "LocalHost", "vault:8200"}) {
                assertThat(ask(new Socket(LOOPBACK, listener.port()), host)).startsWith("HTTP/1.1 200");
            }
            for (String host : new String[] {"page.example:8200", "127.0.0.1.page.example", "localhost.example"}) {
                assertThat(ask(new Socket(LOOPBACK, listener.port()), host)).startsWith("HTTP/1.1 421");
            }
        }
    }

    private static String ask(Socket socket, String host) throws IOException {
        try (socket) {
            socket.getOutputStream()
                    .write(("GET / HTTP/1.1\r\nHost: " + host + "\r\nConnection: close\r\n\r\n").getBytes(UTF_8));
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        }
    }
}
