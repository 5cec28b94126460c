package dev.hasp.cluster.calls;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.error.ProblemException;
import dev.hasp.api.internal.Internal;
import dev.hasp.api.resource.MaxBody;
import dev.hasp.cluster.keys.ServiceIdentities;
import dev.hasp.cluster.process.UnsignedProblems;
import dev.hasp.service.answer.ProblemMapper;
import dev.hasp.service.call.ContractProxies;
import dev.hasp.service.call.Implementation;
import dev.hasp.service.http.RequestBodies;
import dev.hasp.service.http.WholeBody;
import dev.hasp.service.traffic.BodyMemory;
import dev.hasp.service.traffic.BodyPools;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpHeaders;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.MediaType;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Answers the contracts that this service implements, to the services that each call lists. Most requests cause such a call,
 * and it needs none of the filters of a user's request, so it is a plain route.
 */
@Singleton
class InternalRoutes {
    private static final String BEARER = "Bearer ";
    private static final int MAX_ARGUMENT_BYTES = 256 * 1024;

    private record Route(Object implementation, Method method, Internal internal) {}

    private final Map<String, Route> routes = new HashMap<>();
    private final CachedTokens tokens;
    private final BodyPools pools;

    InternalRoutes(@Implementation Instance<Object> implementations, CachedTokens tokens, BodyPools pools) {
        for (Object implementation : implementations) {
            Stream.of(implementation.getClass().getInterfaces())
                    .flatMap(contract -> Stream.of(contract.getMethods()))
                    .filter(method -> method.isAnnotationPresent(Internal.class))
                    .map(method -> new Route(implementation, method, method.getAnnotation(Internal.class)))
                    .forEach(route -> routes.put(route.internal().route(), route));
        }
        this.tokens = tokens;
        this.pools = pools;
    }

    /** Any other path is not found, which tells a later release that this one lacks a call. */
    void register(@Observes Router router) {
        routes.forEach((name, route) -> router.post(CallFormat.PATH + name).handler(http -> serve(http, route)));
    }

    private void serve(RoutingContext http, Route route) {
        RequestBodies.discardWhatIsNotRead(http);
        String authorization = Objects.toString(http.request().pause().getHeader(HttpHeaders.AUTHORIZATION), "");
        tokens.caller(authorization.startsWith(BEARER) ? authorization.substring(BEARER.length()) : "")
                .invoke(caller -> admit(caller, route))
                .chain(caller -> arguments(http, caller).chain(arguments -> answer(http, route, caller, arguments)))
                .subscribe()
                .with(
                        answer -> http.response()
                                .putHeader(HttpHeaders.CONTENT_TYPE, MediaType.APPLICATION_OCTET_STREAM)
                                .end(answer),
                        failure -> UnsignedProblems.send(http.response(), ProblemMapper.refusalFor(failure)));
    }

    private static void admit(ServiceIdentities.Known caller, Route route) {
        if (!List.of(route.internal().callers()).contains(caller.service())) {
            throw ErrorCode.FORBIDDEN.because("the " + caller.service().label() + " service may not call this route");
        }
    }

    private Uni<byte[]> arguments(RoutingContext http, ServiceIdentities.Known caller) {
        boolean small = RequestBodies.length(http.request()).orElse(MAX_ARGUMENT_BYTES) <= MaxBody.DEFAULT_BYTES;
        var holder = new BodyMemory.Holder(caller.service().label(), true);
        return WholeBody.read(http, small ? pools.small() : pools.large(), holder, MAX_ARGUMENT_BYTES);
    }

    private Uni<String> answer(RoutingContext http, Route route, ServiceIdentities.Known caller, byte[] arguments) {
        Uni<String> answered = ContractProxies.invoke(
                        route.method(), route.implementation(), CallFormat.readArguments(route.method(), arguments))
                .map(CallFormat::writeValue)
                .onFailure(failure -> failure instanceof ProblemException refusal
                        && refusal.code().status() < 500)
                .recoverWithItem(refusal -> CallFormat.writeRefusal((ProblemException) refusal));
        if (!route.internal().confidential()) {
            return answered;
        }
        String question = CallFormat.question(route.internal().route(), arguments);
        String nonce = http.request().getHeader(CallFormat.NONCE_HEADER);
        return answered.chain(answer -> tokens.sealAnswer(caller, question, nonce, answer));
    }
}
