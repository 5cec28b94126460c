package dev.hasp.cluster.process;

import dev.hasp.api.resource.Ids;
import io.quarkus.vertx.http.runtime.filters.Filters;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.security.SecureRandom;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jboss.logging.MDC;

/** Gives each request an id that is in its answer, in every log line about it, and in the calls that it causes. */
@Singleton
public class RequestIds {
    public static final String HEADER = "X-Request-Id";

    private static final String LOG_KEY = "requestId";
    private static final Pattern FORM = Pattern.compile("[A-Za-z0-9._-]{8,64}");
    private static final int EARLY = 1000;

    public static Optional<String> current() {
        return Optional.ofNullable(MDC.get(LOG_KEY)).map(Object::toString);
    }

    void register(@Observes Filters filters, SecureRandom random) {
        filters.register(http -> tag(http, random), EARLY);
    }

    /** An ingress may have named the request already. */
    private static void tag(RoutingContext http, SecureRandom random) {
        String given = Objects.toString(http.request().getHeader(HEADER), "");
        String id = FORM.matcher(given).matches() ? given : Ids.generate(random).toString();
        MDC.put(LOG_KEY, id);
        http.response().putHeader(HEADER, id);
        http.next();
    }
}
