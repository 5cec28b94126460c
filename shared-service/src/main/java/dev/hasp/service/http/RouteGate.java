package dev.hasp.service.http;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.crypto.http.ContentDigest;
import dev.hasp.service.context.Contexts;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ResourceInfo;
import java.io.ByteArrayInputStream;
import java.lang.reflect.Method;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;
import org.jspecify.annotations.Nullable;

/** Holds a routed request to its {@link RoutePolicy}. A resource runs only on a whole body that matches its digest. */
@Singleton
public class RouteGate {
    private final Map<Method, RoutePolicy> policies = new ConcurrentHashMap<>();
    private final Contexts contexts;

    RouteGate(Contexts contexts) {
        this.contexts = contexts;
    }

    @ServerRequestFilter
    public Uni<Void> admit(RoutingContext http, ContainerRequestContext request, ResourceInfo route) {
        RoutePolicy policy = policies.computeIfAbsent(
                route.getResourceMethod(), method -> RoutePolicy.of(route.getResourceClass(), method));
        boolean signed = CurrentRequest.caller(http).isPresent();
        if (policy.signed() && !signed) {
            throw ErrorCode.SIGNATURE_REQUIRED.because(
                    "this route needs a session: sign the request as RFC 9421 describes");
        }
        for (String guard : policy.guards()) {
            if (Objects.toString(http.request().getHeader(guard), "").isBlank()) {
                throw ErrorCode.PRECONDITION_REQUIRED.because("this route needs the header " + guard);
            }
        }
        String digest = request.getHeaderString(ContentDigest.HEADER);
        return RequestBodies.read(http.request(), policy.maxBodyBytes())
                .chain(body -> contexts.sized(body.length, () -> checked(body, digest, signed)))
                .invoke(body -> request.setEntityStream(new ByteArrayInputStream(body)))
                .replaceWithVoid();
    }

    private static byte[] checked(byte[] body, @Nullable String digest, boolean signed) {
        if (digest == null && signed && body.length > 0) {
            throw ErrorCode.DIGEST_MISMATCH.because("a signed request with a body needs Content-Digest");
        }
        if (digest != null && !ContentDigest.matches(digest, body)) {
            throw ErrorCode.DIGEST_MISMATCH.because("the body's sha-256 digest is not the one in Content-Digest");
        }
        return body;
    }
}
