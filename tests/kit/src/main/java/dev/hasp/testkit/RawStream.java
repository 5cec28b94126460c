package dev.hasp.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.json.Json;
import dev.hasp.api.live.Hint;
import dev.hasp.api.live.HintApi;
import dev.hasp.api.org.OrgId;
import dev.hasp.api.vault.VaultId;
import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.HmacKey;
import dev.hasp.crypto.http.Headers;
import dev.hasp.crypto.http.RequestHead;
import dev.hasp.crypto.http.RequestSignature;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** A stream of live changes, read and verified as {@code docs/protocol/live.md} describes it. */
public final class RawStream implements AutoCloseable {

    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    private final HttpResponse<InputStream> response;
    private final BufferedReader lines;
    private final HmacKey key;
    private String previous;

    private RawStream(URI server, RawUser user) {
        key = user.sessionKey();
        Map<String, String> signature = RequestSignature.sign(
                        new RequestHead("GET", HintApi.PATH, "", Headers.of(Map.of())),
                        user.session().toString(),
                        key,
                        ServerUnderTest.current().now(),
                        RawLogin.RANDOM)
                .headers();
        previous = Bytes.fromBase64(signature.get("signature").split(":")[1]).toBase64();
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(server + HintApi.PATH))
                .header("Accept", "text/event-stream")
                .timeout(PATIENCE);
        signature.forEach(request::header);
        response = HTTP.sendAsync(request.build(), HttpResponse.BodyHandlers.ofInputStream())
                .join();
        lines = new BufferedReader(new InputStreamReader(response.body(), UTF_8));
    }

    public static RawStream of(RawUser user) {
        return at(user.login().server(), user);
    }

    /** Returns once the first event has arrived. */
    public static RawStream at(URI server, RawUser user) {
        var stream = new RawStream(server, user);
        assertThat(stream.response.statusCode()).as(stream::line).isEqualTo(200);
        assertThat(stream.event().orElseThrow().kind()).isEqualTo(Hint.OPEN);
        return stream;
    }

    public static Hint vault(VaultId id) {
        return new Hint(Hint.VAULT, id.uuid());
    }

    public static Hint org(OrgId id) {
        return new Hint(Hint.ORG, id.uuid());
    }

    public String header(String name) {
        return response.headers().firstValue(name).orElse(null);
    }

    /** Reads up to this hint, and returns the others that came before it, heartbeats aside. */
    public List<Hint> until(Hint wanted) {
        return read(Optional.of(wanted));
    }

    /** Reads to the end, and returns the hints that came before it, heartbeats aside. */
    public List<Hint> rest() {
        return read(Optional.empty());
    }

    @Override
    public void close() {
        try {
            response.body().close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private List<Hint> read(Optional<Hint> last) {
        Instant deadline = ServerUnderTest.current().now().plus(PATIENCE);
        List<Hint> others = new ArrayList<>();
        for (Optional<Hint> next = event(); !next.equals(last); next = event()) {
            assertThat(next)
                    .as("the stream ended before %s, after %s", last, others)
                    .isPresent();
            assertThat(ServerUnderTest.current().now())
                    .as("gave up waiting for %s, after %s", last, others)
                    .isBefore(deadline);
            next.filter(hint -> !hint.equals(Hint.HEARTBEAT)).ifPresent(others::add);
        }
        return others;
    }

    private Optional<Hint> event() {
        String id = line();
        if (id == null) {
            return Optional.empty();
        }
        String data = line().substring("data: ".length());
        previous = key.sign(Bytes.utf8("hasp-event\n" + previous + "\n" + data)).toBase64();
        assertThat(id).isEqualTo("id: " + previous);
        assertThat(line()).isEmpty();
        return Optional.of(Json.read(data, Hint.class));
    }

    /** Null once the stream has ended or broken. */
    private String line() {
        return CompletableFuture.supplyAsync(() -> {
                    try {
                        return lines.readLine();
                    } catch (IOException e) {
                        return null;
                    }
                })
                .orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS)
                .join();
    }
}
