package dev.hasp.padloc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hasp.api.account.AccountId;
import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.internal.UnknownCallException;
import dev.hasp.api.json.Json;
import dev.hasp.api.login.NewSession;
import dev.hasp.api.session.Caller;
import dev.hasp.api.session.PadlocHold;
import dev.hasp.api.session.PadlocSessions;
import dev.hasp.api.session.SeenSignatures;
import dev.hasp.api.session.Session;
import dev.hasp.api.session.SessionId;
import dev.hasp.api.session.SessionKey;
import dev.hasp.api.vault.VaultId;
import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.HmacKey;
import dev.hasp.padloc.call.AnswerRoom;
import dev.hasp.padloc.call.NativeServices;
import dev.hasp.padloc.wire.RequestAuthentication;
import dev.hasp.service.context.VertxContexts;
import dev.hasp.service.http.RelayedSessions;
import dev.hasp.service.traffic.AccountShares;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import java.security.SecureRandom;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** An app erases data on most other answers, and retries a conflict without end. */
class OutageTest {

    private static final Vertx VERTX = Vertx.vertx();
    private static final HttpClient CLIENT = VERTX.createHttpClient();
    private static final SecureRandom RANDOM = new SecureRandom();
    private static final Instant NOW = Instant.parse("2026-01-01T09:30:00.000Z");
    private static final String ID = "7b1e0c52-3f6a-4d89-9a41-5c2d8e7f6a10";
    private static final HmacKey KEY = HmacKey.generate(RANDOM);

    /** The methods that no transcript has. */
    private static final Map<String, String> OTHER_PARAMS = Map.of(
            "changeEmail", "[{\"email\":\"new@example.com\",\"authToken\":\"abcd\"}]",
            "deleteAccount", "[]",
            "deleteOrg", "[\"" + ID + "\"]",
            "deleteVault", "[\"" + ID + "\"]",
            "removeTrustedDevice", "[\"" + ID + "\"]",
            "createKeyStoreEntry", "[{\"authenticatorId\":\"" + ID + "\",\"data\":\"abcd\"}]",
            "getKeyStoreEntry", "[{\"id\":\"" + ID + "\",\"authToken\":\"abcd\"}]",
            "deleteKeyStoreEntry", "[\"" + ID + "\"]");

    private enum Outage {
        HANGS_UP(request -> request.connection().close()),
        UNAVAILABLE(request -> refuse(request.response(), ErrorCode.UNAVAILABLE)),
        INTERNAL(request -> refuse(request.response(), ErrorCode.INTERNAL)),
        CLOCKS_APART(request -> refuse(request.response(), ErrorCode.CLOCK_SKEW)),
        A_PROXY_SAYS_NOT_FOUND(request -> request.response().setStatusCode(404).end("<html>")),
        A_PROXY_SAYS_UNAUTHORIZED(
                request -> request.response().setStatusCode(401).end()),
        CUT_SHORT(request -> request.response()
                .putHeader("Content-Length", "100")
                .write("{\"items\":[]}")
                .onComplete(written -> request.connection().close()));

        @SuppressWarnings("ImmutableEnumChecker") // None of them has state.
        private final Consumer<HttpServerRequest> behaviour;

        Outage(Consumer<HttpServerRequest> behaviour) {
            this.behaviour = behaviour;
        }
    }

    private final SessionKey session = session();
    private UnreachableVaults vaults = new UnreachableVaults();
    private FailingReads reads = new FailingReads();
    private PadlocHold hold = () -> Uni.createFrom().item(false);
    private PadlocSessions sessions = id -> Uni.createFrom().item(Optional.of(session));
    private SeenSignatures seen = (digest, use, until) -> Uni.createFrom().item(true);
    private PadlocAdapter.Admission admission =
            (caller, bytes) -> Uni.createFrom().item(AnswerRoom.of(new AccountShares(1 << 20).begin(caller), 1 << 20));

    @AfterAll
    static void stop() {
        VERTX.close().toCompletionStage().toCompletableFuture().join();
    }

    @ParameterizedTest
    @EnumSource
    void everyMethodReportsAnOutageAsAFailedConnection(Outage outage) {
        NativeServices services = serving(outage.behaviour);

        params().forEach((method, params) ->
                assertThat(errorOf(services, method, params)).as(method).isEqualTo("failed_connection"));
    }

    @Test
    void aSessionThatCannotBeLookedUpIsNotInvalid() {
        NativeServices services = serving(request -> request.response().end());
        assertThat(errorOf(services, "revokeSession", "[\"" + ID + "\"]")).isEmpty();

        seen = (digest, use, until) -> Uni.createFrom().failure(new IllegalStateException("the pool is closed"));
        assertThat(errorOf(services, "revokeSession", "[\"" + ID + "\"]")).isEqualTo("failed_connection");
        sessions = id -> Uni.createFrom().failure(ErrorCode.NOT_FOUND.because("there is no such route"));
        assertThat(errorOf(services, "getAccount", "[]")).isEqualTo("failed_connection");
        sessions = id -> Uni.createFrom().item(Optional.empty());
        assertThat(errorOf(services, "getAccount", "[]")).isEqualTo("invalid_session");
    }

    @Test
    void afterARestoreEveryMethodIsAnOutageEvenForASessionThatIsGone() {
        NativeServices services = serving(request -> request.response().end());
        sessions = id -> Uni.createFrom().item(Optional.empty());

        hold = () -> Uni.createFrom().item(true);
        params().forEach((method, params) ->
                assertThat(errorOf(services, method, params)).as(method).isEqualTo("failed_connection"));

        hold = () -> Uni.createFrom().failure(ErrorCode.NOT_FOUND.because("there is no such route"));
        assertThat(errorOf(services, "getAccount", "[]")).isEqualTo("failed_connection");
    }

    @Test
    void aSyncsReadThatFailsInAuthServiceIsAFailedConnection() {
        NativeServices services = serving(request -> request.response().end("{\"items\":[]}"));
        reads = new FailingReads(new IllegalStateException("the pool is closed"));

        for (String method : List.of("getAuthInfo", "getAccount", "getOrg")) {
            assertThat(errorOf(services, method, "[]")).as(method).isEqualTo("failed_connection");
        }
    }

    @Test
    void besideAnAuthServiceOfTheReleaseBeforeEverySignatureIsRemembered() {
        NativeServices services = serving(request -> refuse(request.response(), ErrorCode.UNAVAILABLE));
        List<Bytes> remembered = new CopyOnWriteArrayList<>();
        seen = (digest, use, until) -> Uni.createFrom().item(remembered.add(digest));

        for (String method : List.of("getAuthInfo", "getAccount", "getOrg", "updateVault")) {
            errorOf(services, method, params().getOrDefault(method, ""));
        }

        assertThat(remembered).hasSize(4);
    }

    @Test
    void aSyncsSignatureIsRememberedIfItsAccountIsBusy() {
        NativeServices services = serving(request -> request.response().end());
        reads = new FailingReads(new IllegalStateException("the pool is closed"));
        List<Bytes> remembered = new CopyOnWriteArrayList<>();
        seen = (digest, use, until) -> Uni.createFrom().item(remembered.add(digest));

        admission = (caller, bytes) -> {
            throw ErrorCode.BUSY.because("too many calls");
        };
        assertThat(errorOf(services, "getAccount", "[]")).isEqualTo("failed_connection");
        assertThat(remembered).as("when it is turned away").hasSize(1);

        admission = (caller, bytes) -> Uni.createFrom()
                .emitter(turn -> Vertx.currentContext().runOnContext(later -> turn.complete(AnswerRoom.UNCOUNTED)));
        errorOf(services, "getAccount", "[]");
        assertThat(remembered).as("when it has to wait").hasSize(2);
    }

    @Test
    void aListThatBreaksOffIsNotShorter() {
        AtomicBoolean broken = new AtomicBoolean();
        NativeServices services = serving(request -> {
            if (request.getParam("cursor") == null) {
                request.response().end("{\"items\":[],\"backupCodes\":0,\"next\":\"" + ID + "\"}");
            } else if (broken.get()) {
                Outage.UNAVAILABLE.behaviour.accept(request);
            } else {
                request.response().end("{\"items\":[]}");
            }
        });
        assertThat(errorOf(services, "getAuthInfo", "[]")).isEmpty();

        broken.set(true);
        assertThat(errorOf(services, "getAuthInfo", "[]")).isEqualTo("failed_connection");
    }

    @Test
    void aLoginWhoseVaultsModeIsUnknownIsAnOutageAndLeavesNoSession() {
        List<String> calls = new CopyOnWriteArrayList<>();
        var opened = new NewSession(new Session(SessionId.fromString(ID), "Firefox", NOW, NOW, NOW), Bytes.utf8("M2"));
        NativeServices services = serving(request -> {
            calls.add(request.method() + " " + request.path());
            request.response().end(Json.writeText(opened));
        });

        assertThat(errorOf(services, "completeCreateSession", params().getOrDefault("completeCreateSession", "")))
                .isEqualTo("failed_connection");
        assertThat(calls).containsExactly("POST /v1/handshakes/proof", "DELETE /v1/sessions/" + ID);
    }

    @Test
    void aVaultServiceOfTheReleaseBeforeIsNoOutage() {
        vaults = new UnreachableVaults(new UnknownCallException("admit-padloc-session"));
        var opened = new NewSession(new Session(SessionId.fromString(ID), "Firefox", NOW, NOW, NOW), Bytes.utf8("M2"));
        NativeServices services = serving(request -> request.response().end(Json.writeText(opened)));

        assertThat(errorOf(services, "completeCreateSession", params().getOrDefault("completeCreateSession", "")))
                .isEmpty();
    }

    @Test
    void aConflictThatNoReadCanCureIsNotSent() {
        NativeServices services = serving(request -> refuse(
                request.response(),
                request.method().equals(HttpMethod.PUT) ? ErrorCode.STALE_REVISION : ErrorCode.UNAVAILABLE));

        assertThat(errorOf(services, "updateVault", params().getOrDefault("updateVault", "")))
                .isEqualTo("failed_connection");
    }

    @Test
    void anAnswerTooLargeForMemoryIsDroppedAndNamed() {
        NativeServices services = serving(request -> request.response().end("x".repeat(2 << 20)));

        assertThat(errorOf(services, "getAttachment", params().getOrDefault("getAttachment", "")))
                .isEqualTo("max_request_size_exceeded");
    }

    private static Map<String, String> params() {
        Map<String, String> params = new HashMap<>(OTHER_PARAMS);
        PadlocRecordings.allTranscripts()
                .forEach(exchange -> params.put(
                        exchange.method(),
                        PadlocRecordings.tree(exchange.request()).get("params").toString()));
        assertThat(params).containsOnlyKeys(PadlocMethod.ALL.keySet());
        return params;
    }

    private String errorOf(NativeServices services, String method, String params) {
        String auth = Json.writeText(RequestAuthentication.sign(ID, NOW, params.getBytes(UTF_8), KEY));
        String body =
                "{\"method\":\"%s\",\"params\":%s,\"auth\":%s,\"version\":\"4.0.0\"}".formatted(method, params, auth);
        VertxContexts contexts = new VertxContexts(VERTX);
        PadlocAdapter adapter = new PadlocAdapter(
                new RequestAuthenticator(hold, sessions, seen, contexts, RANDOM),
                new RelayedSessions(Clock.systemUTC()),
                services,
                sessions,
                reads,
                vaults,
                contexts,
                Clock.fixed(NOW, ZoneOffset.UTC),
                RANDOM);
        byte[] response = contexts.fresh(() -> adapter.answer(
                        Uni.createFrom().item(body.getBytes(UTF_8)),
                        new PadlocAdapter.RequestContext(Map.of(), admission)))
                .await()
                .atMost(Duration.ofMinutes(2));
        return Json.read(response, JsonNode.class).at("/error/code").asText();
    }

    private static NativeServices serving(Consumer<HttpServerRequest> behaviour) {
        int port = VERTX.createHttpServer()
                .requestHandler(behaviour::accept)
                .listen(0, "127.0.0.1")
                .toCompletionStage()
                .toCompletableFuture()
                .join()
                .actualPort();
        return (method, target) -> CLIENT.request(method, port, "127.0.0.1", target);
    }

    private static void refuse(HttpServerResponse response, ErrorCode code) {
        response.setStatusCode(code.status())
                .end(Json.writeText(code.because("no").toProblem()));
    }

    private static SessionKey session() {
        JsonNode invitee = PadlocRecordings.transcript("org-invite-shared-vault").stream()
                .filter(exchange -> exchange.method().equals("acceptInvite"))
                .findFirst()
                .orElseThrow()
                .param()
                .get("invitee");
        Caller caller = new Caller(
                SessionId.fromString(ID),
                AccountId.fromString(invitee.get("accountId").asText()),
                new EmailAddress(invitee.get("email").asText()),
                "Bob",
                Bytes.fromBase64(invitee.get("publicKey").asText()),
                new VaultId(UUID.randomUUID()),
                1);
        return new SessionKey(caller, KEY, true);
    }
}
