package dev.hasp.systemtests.agent;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.hasp.systemtests.fixture.Relay;
import dev.hasp.systemtests.fixture.TestServer;
import dev.hasp.testkit.Loopback;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.Socket;
import java.net.URI;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** The network between an agent and the shared server. It carries no live changes, as if they were all lost. */
final class Wire implements AutoCloseable {
    private final List<String> calls = new CopyOnWriteArrayList<>();
    private final Relay relay = new Relay(this::serve);
    private volatile Consumer<String> before = call -> {};
    private volatile BiFunction<String, String, String> answers = (call, answer) -> answer;

    Wire() throws IOException {}

    URI url() {
        return URI.create("http://" + Loopback.HOST + ":" + relay.port());
    }

    Relay relay() {
        return relay;
    }

    /** How many calls so far started like this, such as {@code GET /v1/vaults/}. */
    long count(String start) {
        return calls.stream().filter(call -> call.startsWith(start)).count();
    }

    /** Runs this once, before the next such call reaches the server. */
    void beforeNext(String start, Runnable action) {
        before = call -> {
            if (call.startsWith(start)) {
                before = later -> {};
                action.run();
            }
        };
    }

    /** Alters the answer to the next such call. Null hangs up in its place. */
    void alterNext(String start, UnaryOperator<String> change) {
        answers = (call, answer) -> {
            if (!call.startsWith(start)) {
                return answer;
            }
            answers = (later, unaltered) -> unaltered;
            return change.apply(answer);
        };
    }

    /** From now on, hangs up on every such call. */
    void lose(String start) {
        answers = (call, answer) -> call.startsWith(start) ? null : answer;
    }

    @Override
    public void close() throws IOException {
        relay.close();
    }

    private void serve(Socket client) throws IOException {
        var last = new AtomicReference<>("");
        try (var server = new Socket(Loopback.HOST, TestServer.shared().url().getPort())) {
            client.setTcpNoDelay(true);
            server.setTcpNoDelay(true);
            var back = new Thread(() -> pump(server, client, answer -> answers.apply(last.get(), answer)));
            back.setDaemon(true);
            back.start();
            pump(client, server, sent -> {
                if (sent.matches("(?s)[A-Z]+ /v1/.*")) {
                    last.set(sent.substring(0, sent.indexOf('\r')));
                    calls.add(last.get());
                    before.accept(last.get());
                }
                return sent.startsWith("GET /v1/changes") ? null : sent;
            });
        }
    }

    private static void pump(Socket from, Socket to, UnaryOperator<String> change) {
        byte[] buffer = new byte[65_536];
        try (InputStream in = from.getInputStream();
                OutputStream out = to.getOutputStream()) {
            for (int length = in.read(buffer); length > 0; length = in.read(buffer)) {
                String passed = change.apply(new String(buffer, 0, length, ISO_8859_1));
                if (passed == null) {
                    return;
                }
                out.write(passed.getBytes(ISO_8859_1));
            }
        } catch (IOException e) {
            // A closed socket is how every connection ends here.
        }
    }
}
