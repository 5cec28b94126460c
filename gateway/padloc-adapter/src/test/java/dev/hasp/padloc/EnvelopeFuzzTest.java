package dev.hasp.padloc;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hasp.api.account.AccountId;
import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.json.Json;
import dev.hasp.api.session.Caller;
import dev.hasp.api.session.SessionId;
import dev.hasp.api.session.SessionKey;
import dev.hasp.api.vault.VaultId;
import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.HmacKey;
import dev.hasp.padloc.call.AnswerRoom;
import dev.hasp.padloc.wire.PadlocError;
import dev.hasp.padloc.wire.PadlocException;
import dev.hasp.padloc.wire.RequestAuthentication;
import dev.hasp.padloc.wire.RequestEnvelope;
import dev.hasp.service.context.VertxContexts;
import dev.hasp.service.http.RelayedSessions;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.infrastructure.Infrastructure;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import java.io.IOException;
import java.security.SecureRandom;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.UUID;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import net.jqwik.api.lifecycle.AfterContainer;
import net.jqwik.api.lifecycle.BeforeContainer;
import net.jqwik.api.lifecycle.PropagationMode;

/** Damages the requests that real apps sent. */
@AddLifecycleHook(value = LongFuzzing.class, propagateTo = PropagationMode.ALL_DESCENDANTS)
class EnvelopeFuzzTest {

    private static final ObjectMapper PLAIN = new ObjectMapper();
    private static final Vertx VERTX = Vertx.vertx();
    private static final SecureRandom RANDOM = new SecureRandom();
    private static final Instant NOW = Instant.parse("2026-01-01T09:30:00.000Z");
    private static final HmacKey KEY = HmacKey.generate(RANDOM);
    private static final UUID ID = UUID.fromString("7b1e0c52-3f6a-4d89-9a41-5c2d8e7f6a10");

    /** Every try would log that the services are down. */
    private static final Logger OUTAGES = Logger.getLogger("dev.hasp.padloc.call");

    private static final List<String> PIECES = List.of(
            "",
            "{",
            "}",
            "[",
            "]",
            "\"",
            "\\",
            ",",
            ":",
            " ",
            "\0",
            "\u00ff",
            "\u00ef\u00bb\u00bf",
            "\\ud800",
            "null",
            "1e999",
            "[".repeat(40),
            "\"method\":\"deleteOrg\",",
            "\"method\":0,",
            "\"params\":[],",
            "\"par\\u0061ms\":[0],",
            "\"auth\":{},",
            "\"device\":[],");

    private static final List<String> VALUES = List.of(
            "null",
            "true",
            "-1",
            "2147483647",
            "1e400",
            "\"\"",
            "\" \"",
            "\"\\u0000\"",
            "\"\\ud800\"",
            "\"AA\"",
            "\"../x?y\"",
            "[]",
            "[null]",
            "[[]]",
            "[{}]",
            "{}",
            "\"" + ID + "\"",
            "\"0000-01-01T00:00:00.000Z\"",
            "\"+999999999-12-31T23:59:59.999Z\"",
            "\"" + "x".repeat(300) + "\"");

    @BeforeContainer
    static void quiet() {
        OUTAGES.setLevel(Level.OFF);
        Infrastructure.setDroppedExceptionHandler(secondOutageOfOneCall -> {});
    }

    @AfterContainer
    static void stop() {
        OUTAGES.setLevel(null);
        Infrastructure.resetDroppedExceptionHandler();
        VERTX.close().toCompletionStage().toCompletableFuture().join();
    }

    /** One of each method, in turn, so that the frequent ones do not crowd out the rest. */
    @Provide
    Arbitrary<String> requests() {
        return Arbitraries.of(PadlocRecordings.allTranscripts().stream()
                        .collect(Collectors.groupingBy(
                                PadlocRecordings.Exchange::method, TreeMap::new, Collectors.toList()))
                        .values())
                .flatMap(Arbitraries::of)
                .map(PadlocRecordings.Exchange::request);
    }

    /** The signature covers the bytes that were cut out, so they must be what any other reader takes for the parameters. */
    @Property(seed = "11", tries = 5000)
    void aDamagedEnvelopeIsRefusedOrReadAsAPlainParserReadsIt(
            @ForAll("requests") String original, @ForAll Random random) throws IOException {
        StringBuilder bytes = new StringBuilder(new String(original.getBytes(UTF_8), ISO_8859_1));
        for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
            int anywhere = random.nextInt(bytes.length());
            int from = random.nextBoolean() ? anywhere : bytes.lastIndexOf(",", anywhere) + 1;
            bytes.replace(
                    from,
                    from + (random.nextBoolean() ? 0 : random.nextInt(8)),
                    PIECES.get(random.nextInt(PIECES.size())));
        }
        byte[] body = bytes.toString().getBytes(ISO_8859_1);
        Optional<String> announced = RequestEnvelope.methodOf(Arrays.copyOf(body, random.nextInt(body.length)));

        RequestEnvelope read;
        try {
            read = RequestEnvelope.read(body);
        } catch (PadlocException refusal) {
            assertThat(refusal.code()).isEqualTo(PadlocError.INVALID_REQUEST);
            return;
        }

        announced.ifPresent(method -> assertThat(read.method()).isEqualTo(method));
        plainly(body).ifPresent(tree -> {
            assertThat(tree.get("method").textValue()).isEqualTo(read.method());
            assertThat(plainly(read.params())).contains(tree.get("params"));
        });
    }

    @Property(seed = "12", tries = 2000)
    void aSignedRequestWithAnOddValueNeverFailsTheServer(@ForAll("requests") String original, @ForAll Random random)
            throws IOException {
        ObjectNode request = (ObjectNode) PLAIN.readTree(original);
        request.remove("auth");
        damage(random.nextInt(8) == 0 ? request : request.get("params"), random);
        byte[] params = PLAIN.writeValueAsBytes(request.get("params"));
        request.set(
                "auth",
                PadlocRecordings.tree(Json.writeText(RequestAuthentication.sign(ID.toString(), NOW, params, KEY))));

        JsonNode response = PLAIN.readTree(answer(PLAIN.writeValueAsBytes(request)));

        assertThat(response.at("/error/code").asText())
                .as(request::toString)
                .isNotIn("server_error", "invalid_session");
    }

    private static void damage(JsonNode node, Random random) throws IOException {
        JsonNode odd = PLAIN.readTree(VALUES.get(random.nextInt(VALUES.size())));
        if (node.isEmpty()) {
            return;
        }
        int index = random.nextInt(node.size());
        String name =
                node.isObject() ? List.copyOf(node.properties()).get(index).getKey() : "";
        JsonNode child = node.isObject() ? node.get(name) : node.get(index);
        if (!child.isEmpty() && random.nextInt(5) > 0) {
            damage(child, random);
        } else if (node instanceof ArrayNode list) {
            list.set(index, odd);
        } else if (random.nextInt(4) == 0) {
            ((ObjectNode) node).remove(name);
        } else {
            ((ObjectNode) node).set(name, odd);
        }
    }

    /** Nothing for a text that is not UTF-8, which the envelope's reader skips without decoding it. */
    private static Optional<JsonNode> plainly(byte[] json) {
        try {
            return Optional.of(PLAIN.readTree(json));
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    private static byte[] answer(byte[] body) {
        var caller = new Caller(
                new SessionId(ID),
                new AccountId(ID),
                new EmailAddress("ada@example.com"),
                "Ada",
                Bytes.utf8("key"),
                new VaultId(ID),
                1);
        VertxContexts contexts = new VertxContexts(VERTX);
        RequestAuthenticator gate = new RequestAuthenticator(
                () -> Uni.createFrom().item(false),
                id -> Uni.createFrom().item(Optional.of(new SessionKey(caller, KEY, true))),
                (digest, use, until) -> Uni.createFrom().item(true),
                contexts,
                RANDOM);
        PadlocAdapter adapter = new PadlocAdapter(
                gate,
                new RelayedSessions(Clock.systemUTC()),
                (method, target) -> Future.failedFuture("down"),
                id -> Uni.createFrom().item(Optional.empty()),
                new FailingReads(),
                new UnreachableVaults(),
                contexts,
                Clock.fixed(NOW, ZoneOffset.UTC),
                RANDOM);
        var requestContext = new PadlocAdapter.RequestContext(
                Map.of(), (signer, bytes) -> Uni.createFrom().item(AnswerRoom.UNCOUNTED));
        return contexts.fresh(() -> adapter.answer(Uni.createFrom().item(body), requestContext))
                .await()
                .atMost(Duration.ofMinutes(2));
    }
}
