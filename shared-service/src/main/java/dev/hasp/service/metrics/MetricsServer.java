package dev.hasp.service.metrics;

import dev.hasp.service.settings.Settings;
import dev.hasp.service.startup.StartupException;
import io.micrometer.core.instrument.Metrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.quarkus.runtime.StartupEvent;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpServerRequest;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Instance;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.concurrent.CompletionException;

/**
 * Serves {@code /metrics} where {@code HASP_METRICS_PORT} is set.
 *
 * <p>Quarkus's management interface was tried in its place. In 3.33 it answers with {@code Access-Control-Allow-Origin: *}, and
 * has no setting against that, so any page in a browser that reaches the port could read the metrics. It also asked for a
 * stranger's upload to a path that does not exist.
 */
@Singleton
class MetricsServer {

    @Produces
    @Singleton
    static PrometheusMeterRegistry registry() {
        return new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    }

    void start(
            @Observes StartupEvent started,
            Settings settings,
            Vertx vertx,
            PrometheusMeterRegistry registry,
            Instance<OutboxAge> outboxes) {
        settings.metrics().ifPresent(address -> {
            // A counter that appears only with its first event hides that event from rate() and increase().
            List.of("hasp.logins", "hasp.events.given.up").forEach(Metrics::counter);
            outboxes.forEach(OutboxAge::watch);
            try {
                vertx.createHttpServer()
                        .requestHandler(request -> answer(request, vertx, registry))
                        .listen(address.getPort(), address.getHostString())
                        .toCompletionStage()
                        .toCompletableFuture()
                        .join();
            } catch (CompletionException e) {
                throw new StartupException("HASP_METRICS_PORT cannot be listened on: " + e.getMessage(), e);
            }
        });
    }

    private static void answer(HttpServerRequest request, Vertx vertx, PrometheusMeterRegistry registry) {
        if (!request.path().equals("/metrics")) {
            request.response().setStatusCode(404).end();
            return;
        }
        vertx.executeBlocking(() -> registry.scrape(), false)
                .onSuccess(text -> request.response()
                        .putHeader("Content-Type", "text/plain; version=0.0.4; charset=utf-8")
                        .end(text))
                .onFailure(failure -> request.response().setStatusCode(500).end());
    }
}
