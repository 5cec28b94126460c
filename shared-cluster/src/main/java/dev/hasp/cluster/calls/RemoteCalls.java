package dev.hasp.cluster.calls;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.hasp.api.internal.Internal;
import dev.hasp.api.internal.Service;
import dev.hasp.api.internal.UnknownCallException;
import dev.hasp.api.json.Json;
import dev.hasp.cluster.peers.PeerConnections;
import dev.hasp.service.call.ContractProxies;
import dev.hasp.service.context.VertxContexts;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.vertx.UniHelper;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpMethod;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.ws.rs.core.MediaType;
import java.lang.reflect.Method;
import java.time.Duration;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Binds a contract to the service that answers it. */
@ApplicationScoped
public class RemoteCalls {
    private static final Logger LOG = Logger.getLogger(RemoteCalls.class);
    private static final Duration DEADLINE = Duration.ofSeconds(10);

    private final PeerConnections peers;
    private final VertxContexts contexts;
    private final CachedTokens tokens;

    public RemoteCalls(PeerConnections peers, VertxContexts contexts, CachedTokens tokens) {
        this.peers = peers;
        this.contexts = contexts;
        this.tokens = tokens;
    }

    /** It touches nothing until the first call, as bindings are made before the application has started. */
    public static <T> T bind(Class<T> contract, Service owner, RemoteCalls calls) {
        return ContractProxies.bind(contract, (method, arguments) -> calls.call(owner, method, arguments));
    }

    /** Calls are safe to repeat, so one that fails is tried once more, which takes it to another replica. */
    Uni<?> call(Service owner, Method method, Object[] arguments) {
        Internal internal = requireNonNull(method.getAnnotation(Internal.class));
        byte[] body = Json.write(arguments);
        String nonce = internal.confidential() ? tokens.newNonce() : null;
        Uni<String> answered = tokens.forCall(owner)
                .chain(jwt -> post(owner, internal, jwt, nonce, body))
                .onFailure()
                .retry()
                .atMost(1)
                .chain(answer -> nonce == null
                        ? Uni.createFrom().item(answer)
                        : tokens.openAnswer(owner, CallFormat.question(internal.route(), body), nonce, answer));
        return contexts.within(DEADLINE, answered)
                .onFailure(failure -> !(failure instanceof UnknownCallException))
                .transform(failure -> {
                    LOG.warnf(
                            "The call %s to the %s service failed: %s",
                            internal.route(), owner.label(), failure.toString());
                    return PeerConnections.unavailable(owner);
                })
                .map(answer -> CallFormat.readAnswer(method, answer));
    }

    private Uni<String> post(Service owner, Internal call, String jwt, @Nullable String nonce, byte[] body) {
        return UniHelper.toUni(peers.open(owner, HttpMethod.POST, CallFormat.PATH + call.route(), DEADLINE.dividedBy(2))
                .compose(request -> {
                    if (nonce != null) {
                        request.putHeader(CallFormat.NONCE_HEADER, nonce);
                    }
                    return request.putHeader("Authorization", "Bearer " + jwt)
                            .putHeader("Content-Type", MediaType.APPLICATION_OCTET_STREAM)
                            .send(Buffer.buffer(body))
                            .compose(response ->
                                    response.body().map(answer -> text(call, response.statusCode(), answer)));
                }));
    }

    private static String text(Internal call, int status, Buffer answer) {
        if (status == 404 && call.recent()) {
            throw new UnknownCallException(call.route());
        } else if (status != 200) {
            throw new IllegalStateException("it answered " + status + " " + answer);
        }
        return answer.toString(UTF_8);
    }
}
