package dev.hasp.client.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.json.Json;
import dev.hasp.api.session.SessionId;
import dev.hasp.client.error.NoAnswerException;
import dev.hasp.client.error.RefusedException;
import dev.hasp.client.error.UntrustedException;
import dev.hasp.crypto.HmacKey;
import dev.hasp.crypto.http.Headers;
import dev.hasp.crypto.http.RequestHead;
import dev.hasp.crypto.http.RequestSignature;
import dev.hasp.crypto.http.ResponseHead;
import dev.hasp.crypto.http.ResponseSignature;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.security.SecureRandom;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class HttpTransportTest {
    private static final ApiRequest GET = ApiRequest.of("GET", "/v1/account");
    private static final Instant NOW = Instant.parse("2030-01-01T00:00:00Z");

    private final SecureRandom random = new SecureRandom();
    private final HmacKey key = HmacKey.generate(random);
    private final List<Headers> received = new CopyOnWriteArrayList<>();
    private final List<Duration> pauses = new ArrayList<>();
    private HttpServer server;

    @AfterEach
    void stop() {
        server.stop(0);
    }

    @Test
    void aGuardedWriteIsRetriedUnderOneKeyAndNewSignatures() throws IOException {
        SignedChannel channel = signed(serving(exchange -> exchange.sendResponseHeaders(503, -1)));

        assertThatThrownBy(() ->
                        channel.call(ApiRequest.of("DELETE", "/v1/sessions/1").once(random)))
                .isInstanceOf(NoAnswerException.class);

        assertThat(received)
                .extracting(headers -> headers.value("signature"))
                .hasSize(4)
                .doesNotHaveDuplicates();
        assertThat(received.stream()
                        .map(headers -> headers.value("idempotency-key").orElseThrow())
                        .distinct())
                .hasSize(1);
    }

    @Test
    void aBusyServerIsAskedAgainWhenItSaysUntilTheCallsTurnComes() throws IOException {
        HttpTransport transport = serving(exchange -> {
            if (received.size() <= 10) {
                refuse(exchange, ErrorCode.BUSY, 3);
            } else {
                send(exchange, 200, new byte[1]);
            }
        });

        assertThat(transport.call(GET).status()).isEqualTo(200);
        assertThat(pauses).hasSize(10).allMatch(pause -> pause.toSeconds() >= 3 && pause.toSeconds() <= 5);
    }

    @Test
    void anOutageIsWaitedForAsItAsksAndGetsFourAttempts() throws IOException {
        HttpTransport transport = serving(exchange -> refuse(exchange, ErrorCode.UNAVAILABLE, 2));

        assertThatThrownBy(() -> transport.call(GET)).isInstanceOf(NoAnswerException.class);
        assertThat(pauses).hasSize(3).allMatch(pause -> pause.toSeconds() >= 2);
    }

    @Test
    void aWaitBeyondTheCallsPatienceIsReportedAsAnOutage() throws IOException {
        HttpTransport transport = serving(exchange -> refuse(exchange, ErrorCode.BUSY, 8 * 30));

        assertThatThrownBy(() -> transport.call(GET))
                .hasMessageContaining("The server is busy")
                .isInstanceOfSatisfying(
                        NoAnswerException.class,
                        failure -> assertThat(failure.is(ErrorCode.UNAVAILABLE)).isTrue());
        assertThat(pauses).isEmpty();
    }

    @Test
    void aServerWithNoRoomForAStreamIsNotWaitedFor() throws IOException {
        SignedChannel channel = signed(serving(exchange -> refuse(exchange, ErrorCode.UNAVAILABLE, 5)));

        assertThatThrownBy(() -> channel.listen(GET, Duration.ofSeconds(30))).isInstanceOf(NoAnswerException.class);
        assertThat(received).hasSize(1);
    }

    @Test
    void anUnguardedWriteIsSentOnce() throws IOException {
        HttpTransport transport = serving(exchange -> exchange.sendResponseHeaders(503, -1));

        assertThatThrownBy(() -> transport.call(ApiRequest.of("POST", "/v1/accounts")))
                .isInstanceOf(NoAnswerException.class);
        assertThat(received).hasSize(1);
    }

    @Test
    void aRedirectIsNotFollowed() throws IOException {
        HttpTransport transport = serving(exchange -> {
            exchange.getResponseHeaders().add("Location", "/elsewhere");
            exchange.sendResponseHeaders(307, -1);
        });

        assertThatThrownBy(() -> transport.call(GET)).hasMessageContaining("redirect");
        assertThat(received).hasSize(1);
    }

    @Test
    void anAnswerPastItsLimitIsRefused() throws IOException {
        HttpTransport transport = serving(exchange -> send(exchange, 200, new byte[101]));

        assertThat(transport.call(GET.answerUpTo(101)).body()).hasSize(101);
        assertThatThrownBy(() -> transport.call(GET.answerUpTo(100))).isInstanceOf(UntrustedException.class);
    }

    @Test
    void aBodyThatNeverEndsMeetsTheDeadline() throws IOException {
        serving(exchange -> {
            exchange.sendResponseHeaders(200, 10);
            exchange.getResponseBody().write(1);
            exchange.getResponseBody().flush();
        });

        assertThatThrownBy(() -> transport(Duration.ofMillis(300)).call(ApiRequest.of("POST", "/v1/accounts")))
                .hasMessageContaining("took too long");
    }

    @Test
    void anUnsignedComplaintMovesNoClock() throws IOException {
        byte[] problem =
                Json.write(ErrorCode.CLOCK_SKEW.because("late\u001b[2J").toProblem());
        SignedChannel channel = signed(serving(exchange -> send(exchange, 401, problem)));

        assertThatThrownBy(() -> channel.call(GET))
                .isInstanceOf(NoAnswerException.class)
                .hasMessageNotContaining("\u001b");
        assertThat(channel.now()).isEqualTo(NOW);
        assertThat(received).hasSize(1);
    }

    @Test
    void aSignedComplaintMovesTheClockAndEarnsOneRetry() throws IOException {
        byte[] problem = Json.write(ErrorCode.CLOCK_SKEW.because("late").toProblem());
        SignedChannel channel = signed(serving(exchange -> {
            var request = RequestSignature.read(new RequestHead("GET", GET.path(), "", headers(exchange)));
            ResponseSignature.sign(
                            new ResponseHead(401, Headers.of(Map.of())), problem, request, key, NOW.plusSeconds(3600))
                    .forEach(exchange.getResponseHeaders()::add);
            send(exchange, 401, problem);
        }));

        assertThatThrownBy(() -> channel.call(GET)).isInstanceOf(RefusedException.class);
        assertThat(channel.now()).isEqualTo(NOW.plusSeconds(3600));
        assertThat(received).hasSize(2);
    }

    private HttpTransport serving(HttpHandler handler) throws IOException {
        server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
        server.createContext("/", exchange -> {
            received.add(headers(exchange));
            handler.handle(exchange);
        });
        server.start();
        return transport(Duration.ofSeconds(30));
    }

    private HttpTransport transport(Duration timeout) {
        var address =
                ServerAddress.parse("http://127.0.0.1:" + server.getAddress().getPort(), false);
        return new HttpTransport(
                new NetworkRoute(address, Map.of()), timeout, Clock.fixed(NOW, ZoneOffset.UTC), random, pauses::add);
    }

    private SignedChannel signed(HttpTransport transport) {
        return transport.signedBy(new SessionId(new UUID(1, 2)), key);
    }

    private static Headers headers(HttpExchange exchange) {
        return name -> exchange.getRequestHeaders().getOrDefault(name, List.of());
    }

    private static void refuse(HttpExchange exchange, ErrorCode code, int retryAfter) throws IOException {
        exchange.getResponseHeaders().add("Retry-After", Integer.toString(retryAfter));
        send(exchange, code.status(), Json.write(code.because("later").toProblem()));
    }

    private static void send(HttpExchange exchange, int status, byte[] body) throws IOException {
        try (exchange) {
            exchange.sendResponseHeaders(status, body.length);
            exchange.getResponseBody().write(body);
        }
    }
}
