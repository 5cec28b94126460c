package dev.hasp.cluster.calls;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.hasp.api.internal.Internal;
import dev.hasp.api.internal.Service;
import dev.hasp.api.internal.UnknownCallException;
import dev.hasp.api.json.Json;
import dev.hasp.cluster.keys.ServiceIdentities;
import dev.hasp.cluster.peers.PeerConnections;
import dev.hasp.service.call.ContractProxies;
import dev.hasp.service.context.VertxContexts;
import io.smallrye.mutiny.Uni;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpMethod;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.ws.rs.core.MediaType;
import java.lang.reflect.Method;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jboss.logging.Logger;

/** Binds a contract to the service that answers it. */
@ApplicationScoped
public class RemoteCalls {
    private static final Logger LOG = Logger.getLogger(RemoteCalls.class);
    private static final Duration DEADLINE = Duration.ofSeconds(10);

    /** A JWT is used for half its life, since signing one costs more than the call. */
    private record Token(String jwt, Instant renewAt) {}

    private final PeerConnections peers;
    private final VertxContexts contexts;
    private final ServiceTokens tokens;
    private final Clock clock;
    private final Map<Service, Token> issued = new ConcurrentHashMap<>();

    public RemoteCalls(PeerConnections peers, VertxContexts contexts, ServiceIdentities identities, Clock clock) {
        this.peers = peers;
        this.contexts = contexts;
        this.tokens = new ServiceTokens(identities, clock);
        this.clock = clock;
    }

    /** It touches nothing until the first call, as bindings are made before the application has started. */
    public static <T> T bind(Class<T> contract, Service owner, RemoteCalls calls) {
        return ContractProxies.bind(contract, (method, arguments) -> calls.call(owner, method, arguments));
    }

    /** Calls are safe to repeat, so one that fails is tried once more, which takes it to another replica. */
    Uni<?> call(Service owner, Method method, Object[] arguments) {
        Internal internal = requireNonNull(method.getAnnotation(Internal.class));
        byte[] body = Json.write(arguments);
        return token(owner)
                .chain(jwt -> post(owner, internal, jwt, body))
                .onFailure()
                .retry()
                .atMost(1)
                .chain(answer -> internal.confidential()
                        ? open(owner, CallFormat.question(internal.route(), body), answer)
                        : Uni.createFrom().item(answer))
                .ifNoItem()
                .after(DEADLINE)
                .fail()
                .onFailure(failure -> !(failure instanceof UnknownCallException))
                .transform(failure -> {
                    LOG.warnf(
                            "The call %s to the %s service failed: %s",
                            internal.route(), owner.label(), failure.toString());
                    return PeerConnections.unavailable(owner);
                })
                .map(answer -> CallFormat.readAnswer(method, answer));
    }

    private Uni<String> post(Service owner, Internal call, String jwt, byte[] body) {
        return Uni.createFrom()
                .completionStage(() -> peers.open(
                                owner, HttpMethod.POST, CallFormat.PATH + call.route(), DEADLINE.dividedBy(2))
                        .compose(request -> request.putHeader("Authorization", "Bearer " + jwt)
                                .putHeader("Content-Type", MediaType.APPLICATION_OCTET_STREAM)
                                .send(Buffer.buffer(body))
                                .compose(response -> response.body().map(answer -> {
                                    if (response.statusCode() == 404 && call.recent()) {
                                        throw new UnknownCallException(call.route());
                                    } else if (response.statusCode() != 200) {
                                        throw new IllegalStateException(
                                                "it answered " + response.statusCode() + " " + answer);
                                    }
                                    return answer.toString(UTF_8);
                                })))
                        .toCompletionStage());
    }

    private Uni<String> open(Service owner, String question, String answer) {
        return contexts.blocking(() -> tokens.openAnswer(owner, question, answer)
                .orElseThrow(() -> new IllegalStateException("its answer does not verify")));
    }

    private Uni<String> token(Service target) {
        Token token = issued.get(target);
        Instant now = clock.instant();
        if (token != null && now.isBefore(token.renewAt())) {
            return Uni.createFrom().item(token.jwt());
        }
        return contexts.blocking(() -> tokens.forCall(target))
                .invoke(jwt -> issued.put(target, new Token(jwt, now.plus(ServiceTokens.CALL_LIFETIME.dividedBy(2)))));
    }
}
