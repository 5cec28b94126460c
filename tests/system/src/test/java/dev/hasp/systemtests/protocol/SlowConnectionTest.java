package dev.hasp.systemtests.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.attachment.AttachmentFrame;
import dev.hasp.systemtests.fixture.TestServer;
import dev.hasp.testkit.RawSocket;
import dev.hasp.testkit.RawUser;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each case has to outlast the server's 10 seconds, so all of them start together. In the cluster they meet the gateway. */
class SlowConnectionTest {

    private static final Duration PAST_THE_DEADLINE = Duration.ofSeconds(12);
    private static final String ALIVE = RawSocket.head("GET", "/health/live", Map.of(), 0);
    private static final byte[] SPACES = " ".repeat(90).getBytes(UTF_8);
    private static final ExecutorService THREADS = Executors.newCachedThreadPool();
    private static final Map<String, CompletableFuture<String>> ANSWERS = new HashMap<>();

    @BeforeAll
    static void startAll() {
        RawUser user = RawUser.signUp();
        byte[] frame = user.frame("x".repeat(24_000));
        String write = RawSocket.firstWrite(user, frame, frame.length);
        var attachment = Map.of(
                "Content-Type",
                AttachmentFrame.MEDIA_TYPE,
                "Idempotency-Key",
                UUID.randomUUID().toString());
        String attach =
                RawSocket.signed(user, "POST", user.vaultPath() + "/attachments", attachment, SPACES, SPACES.length);
        byte[] longHead = RawSocket.post("/v1/verifications", "192.0.2.1", 0).getBytes(UTF_8);

        start("silence", socket -> {});
        start("headers", socket -> socket.trickle(longHead, 2));
        start("second headers", socket -> {
            socket.send(ALIVE).answer();
            socket.trickle(longHead, 2);
        });
        start(
                "login",
                socket -> socket.send(RawSocket.post("/v1/verifications", "192.0.2.1", SPACES.length))
                        .trickle(SPACES, 1));
        start(
                "padloc",
                socket -> socket.send(RawSocket.post("/", "192.0.2.1", SPACES.length))
                        .trickle(SPACES, 1));
        start("vault", socket -> socket.send(write).trickle(frame, 200));
        start("attachment", socket -> socket.send(attach).trickle(SPACES, 1));
        start("steady", socket -> socket.send(write).trickle(frame, 2_000));
        start("stalled", socket -> {
            socket.send(RawSocket.post("/v1/verifications", "192.0.2.1", 60_001))
                    .send(" ".repeat(60_000));
            socket.hasSpoken(PAST_THE_DEADLINE);
            socket.send("{");
        });
        start("idle", socket -> {
            socket.send(ALIVE).answer();
            socket.hasSpoken(PAST_THE_DEADLINE);
            socket.send(ALIVE);
        });
    }

    @AfterAll
    static void stop() {
        THREADS.shutdownNow();
    }

    @ParameterizedTest
    @ValueSource(strings = {"silence", "headers", "second headers"})
    void slowHeadersLoseTheConnection(String name) {
        assertThat(ANSWERS.get(name).join()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"login", "vault", "attachment"})
    void aBodyThatTricklesIsRefused(String name) {
        assertThat(ANSWERS.get(name).join()).startsWith("HTTP/1.1 408").contains("too slowly");
    }

    @Test
    void aPadlocAppWhoseBodyTricklesIsToldToKeepItsEdits() {
        assertThat(ANSWERS.get("padloc").join()).contains("failed_connection", "too slowly");
    }

    @Test
    void aSlowUploadThatKeepsThePaceIsStored() {
        assertThat(ANSWERS.get("steady").join()).startsWith("HTTP/1.1 200");
    }

    @Test
    void aBodyThatIsWellUnderWayMayStall() {
        assertThat(ANSWERS.get("stalled").join()).contains("malformed_json");
    }

    @Test
    void aConnectionMayRestBetweenRequests() {
        assertThat(ANSWERS.get("idle").join()).startsWith("HTTP/1.1 200");
    }

    private static void start(String name, Consumer<RawSocket> caller) {
        ANSWERS.put(
                name,
                CompletableFuture.supplyAsync(
                        () -> {
                            try (RawSocket socket =
                                    new RawSocket(TestServer.shared().url())) {
                                caller.accept(socket);
                                return socket.answer();
                            }
                        },
                        THREADS));
    }
}
