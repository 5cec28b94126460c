package dev.hasp.cluster.calls;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.error.ProblemException;
import dev.hasp.api.internal.Internal;
import dev.hasp.api.resource.MaxBody;
import dev.hasp.api.resource.Unsigned;
import dev.hasp.cluster.keys.ServiceIdentities;
import dev.hasp.service.call.ContractProxies;
import dev.hasp.service.call.Implementation;
import io.smallrye.mutiny.Uni;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Answers the contracts that this service implements, to the services that each call lists. */
@Path(CallFormat.PATH + "{route}")
@Singleton
public class InternalResource {
    private static final String BEARER = "Bearer ";

    private record Route(Object implementation, Method method, Internal internal) {}

    private final Map<String, Route> routes = new HashMap<>();
    private final CachedTokens tokens;

    InternalResource(@Implementation Instance<Object> implementations, CachedTokens tokens) {
        for (Object implementation : implementations) {
            Stream.of(implementation.getClass().getInterfaces())
                    .flatMap(contract -> Stream.of(contract.getMethods()))
                    .filter(method -> method.isAnnotationPresent(Internal.class))
                    .map(method -> new Route(implementation, method, method.getAnnotation(Internal.class)))
                    .forEach(route -> routes.put(route.internal().route(), route));
        }
        this.tokens = tokens;
    }

    @POST
    @Unsigned
    @MaxBody(bytes = 256 * 1024)
    @Produces(MediaType.APPLICATION_OCTET_STREAM)
    public Uni<byte[]> call(
            @PathParam("route") String name,
            @HeaderParam("Authorization") @Nullable String authorization,
            @HeaderParam(CallFormat.NONCE_HEADER) @Nullable String nonce,
            byte[] arguments) {
        Route route = routes.get(name);
        if (route == null) {
            throw ErrorCode.NOT_FOUND.because("there is no such route");
        }
        return tokens.caller(
                        authorization != null && authorization.startsWith(BEARER)
                                ? authorization.substring(BEARER.length())
                                : "")
                .invoke(caller -> admit(caller, route))
                .chain(caller -> answer(route, arguments)
                        .chain(answer -> route.internal().confidential()
                                ? tokens.sealAnswer(caller, CallFormat.question(name, arguments), nonce, answer)
                                : Uni.createFrom().item(answer)))
                .map(answer -> answer.getBytes(UTF_8));
    }

    private static void admit(ServiceIdentities.Known caller, Route route) {
        if (!List.of(route.internal().callers()).contains(caller.service())) {
            throw ErrorCode.FORBIDDEN.because("the " + caller.service().label() + " service may not call this route");
        }
    }

    private static Uni<String> answer(Route route, byte[] arguments) {
        return ContractProxies.invoke(
                        route.method(), route.implementation(), CallFormat.readArguments(route.method(), arguments))
                .map(CallFormat::writeValue)
                .onFailure(failure -> failure instanceof ProblemException refusal
                        && refusal.code().status() < 500)
                .recoverWithItem(refusal -> CallFormat.writeRefusal((ProblemException) refusal));
    }
}
