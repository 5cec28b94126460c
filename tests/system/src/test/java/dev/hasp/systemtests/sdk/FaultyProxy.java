package dev.hasp.systemtests.sdk;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.json.Json;
import dev.hasp.client.HaspClient;
import dev.hasp.crypto.http.Headers;
import dev.hasp.crypto.http.RequestHead;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Passes calls under {@code /hasp} on to the shared server, and loses or alters the answers that a test names. */
public final class FaultyProxy implements AutoCloseable {
    private static final String PREFIX = "/hasp";
    private static final Set<String> HOP_HEADERS = Set.of("host", "connection", "content-length", "transfer-encoding");

    private final HttpClient upstream =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final List<Fault> faults = new CopyOnWriteArrayList<>();
    private final HttpServer server;
    private volatile Consumer<String> recorder = request -> {};
    private volatile BiFunction<RequestHead, Reply, Reply> always = (request, reply) -> reply;

    public FaultyProxy() {
        try {
            server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        server.createContext(PREFIX, this::forward);
        server.start();
    }

    HaspClient client() {
        return Person.quick(url()).build();
    }

    public String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort() + PREFIX + "/";
    }

    /** Alters the answer to the next call that starts like this, such as {@code PUT /v1/vaults}. */
    public void alter(String call, UnaryOperator<Reply> change) {
        faults.add(new Fault(call, change));
    }

    /** From now on, hands over each request as text. */
    public void record(Consumer<String> requests) {
        recorder = requests;
    }

    /** Passes every answer from now on through this. */
    void alterAll(BiFunction<RequestHead, Reply, Reply> change) {
        always = change;
    }

    /** Lets the next such calls through to the server, and hangs up in place of answering. */
    void drop(String call, int times) {
        IntStream.range(0, times).forEach(i -> alter(call, reply -> null));
    }

    @Override
    public void close() {
        server.stop(0);
        assertThat(faults).as("faults that no call met").isEmpty();
    }

    private void forward(HttpExchange exchange) throws IOException {
        try (exchange) {
            String target = exchange.getRequestURI().toString().substring(PREFIX.length());
            byte[] sent = exchange.getRequestBody().readAllBytes();
            recorder.accept(target + " " + exchange.getRequestHeaders().entrySet() + " " + new String(sent, UTF_8));
            var body = HttpRequest.BodyPublishers.ofByteArray(sent);
            var request = HttpRequest.newBuilder(Person.SERVER.url().resolve(target))
                    .method(exchange.getRequestMethod(), body);
            endToEnd(exchange.getRequestHeaders()).forEach(request::header);
            HttpResponse<byte[]> answer = upstream.sendAsync(request.build(), HttpResponse.BodyHandlers.ofByteArray())
                    .join();
            Reply reply =
                    new Reply(answer.statusCode(), endToEnd(answer.headers().map()), answer.body());
            var head = new RequestHead(
                    exchange.getRequestMethod(),
                    exchange.getRequestURI().getRawPath().substring(PREFIX.length()),
                    Objects.toString(exchange.getRequestURI().getRawQuery(), ""),
                    Headers.of(endToEnd(exchange.getRequestHeaders())));
            reply = always.apply(head, reply);
            for (Fault fault : faults) {
                if ((exchange.getRequestMethod() + " " + target).startsWith(fault.call())) {
                    faults.remove(fault);
                    reply = fault.change().apply(reply);
                    break;
                }
            }
            if (reply != null) {
                reply.headers().forEach(exchange.getResponseHeaders()::add);
                exchange.sendResponseHeaders(reply.status(), reply.body().length == 0 ? -1 : reply.body().length);
                exchange.getResponseBody().write(reply.body());
            }
        }
    }

    private static Map<String, String> endToEnd(Map<String, List<String>> headers) {
        return headers.entrySet().stream()
                .filter(header -> !HOP_HEADERS.contains(header.getKey().toLowerCase(Locale.ROOT)))
                .collect(Collectors.toMap(Map.Entry::getKey, header -> String.join(", ", header.getValue())));
    }

    public record Reply(int status, Map<String, String> headers, byte[] body) {
        static Reply unsigned(ErrorCode code) {
            return new Reply(
                    code.status(),
                    Map.of(),
                    Json.write(code.because("so it says").toProblem()));
        }

        Reply replacing(String pattern, String replacement) {
            return new Reply(
                    status,
                    headers,
                    new String(body, UTF_8).replaceFirst(pattern, replacement).getBytes(UTF_8));
        }
    }

    private record Fault(String call, UnaryOperator<Reply> change) {}
}
