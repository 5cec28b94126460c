package dev.hasp.gateway;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.internal.Service;
import dev.hasp.cluster.peers.Peers;
import dev.hasp.cluster.process.RequestIds;
import dev.hasp.service.http.RequestBodies;
import io.vertx.core.Future;
import io.vertx.core.MultiMap;
import io.vertx.core.http.HttpClientRequest;
import io.vertx.core.http.HttpClientResponse;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.core.http.HttpVersion;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jboss.logging.Logger;

/**
 * Streams {@code /v1/*} both ways, a buffer at a time. The method, the path, the query, the body and every header that is
 * not about the connection pass as they came.
 */
@Singleton
class Proxy {
    private static final Logger LOG = Logger.getLogger(Proxy.class);
    private static final Duration SILENCE = Duration.ofSeconds(50);
    private static final Set<String> NOT_PASSED_ON = Set.of(
            "connection",
            "keep-alive",
            "proxy-connection",
            "proxy-authorization",
            "te",
            "trailer",
            "transfer-encoding",
            "upgrade",
            "http2-settings",
            "expect",
            "x-request-id",
            "traceparent",
            "tracestate");

    private final Peers peers;

    Proxy(Peers peers) {
        this.peers = peers;
    }

    void register(@Observes Router router) {
        router.route("/v1/*").handler(this::forward);
    }

    private void forward(RoutingContext http) {
        HttpServerRequest request = http.request().pause();
        RequestBodies.discardWhatIsNotRead(http);
        Optional<Service> owner = Routes.owner(request.path());
        if (owner.isEmpty()) {
            Refusals.send(
                    http.response(), ErrorCode.NOT_FOUND.because("there is no such route; /openapi.json lists them"));
            return;
        }
        String target = request.query() == null ? request.path() : request.path() + "?" + request.query();
        peers.open(owner.get(), request.method(), target, Duration.ZERO)
                .compose(upstream -> exchange(http, upstream))
                .onFailure(failure -> fail(request, owner.get(), failure));
    }

    private static Future<Void> exchange(RoutingContext http, HttpClientRequest upstream) {
        HttpServerRequest request = http.request();
        copy(request.headers(), upstream.headers());
        boolean mayHaveBody =
                request.headers().contains("Transfer-Encoding") || request.version() == HttpVersion.HTTP_2;
        upstream.setChunked(mayHaveBody && !request.headers().contains("Content-Length"));
        if ("100-continue".equalsIgnoreCase(request.getHeader("Expect"))) {
            http.response().writeContinue();
        }
        // The service may answer before it has read the whole body, so the head goes first and the two directions run
        // apart.
        upstream.sendHead();
        Future<Void> sent = request.pipe().endOnFailure(false).to(upstream);
        // A large body may take any time to send, so the wait for the answer begins only after it.
        sent.onSuccess(whole -> {
            if (!upstream.response().isComplete()) {
                upstream.idleTimeout(SILENCE.toMillis());
            }
        });
        http.addEndHandler(answered -> {
            if (answered.failed() || !sent.succeeded()) {
                upstream.reset();
            }
        });
        return upstream.response().compose(answer -> relay(answer, http.response()));
    }

    private static Future<Void> relay(HttpClientResponse answer, HttpServerResponse response) {
        // Only a replica in its last moments answers so, and its caller deserves the usual document.
        if (answer.statusCode() == 503 && !answer.headers().contains("Content-Type")) {
            return Future.failedFuture("the replica is stopping");
        }
        copy(answer.headers(), response.setStatusCode(answer.statusCode()).headers());
        if (answer.headers().contains("Transfer-Encoding")) {
            response.setChunked(true);
        }
        return answer.pipe().endOnFailure(false).to(response);
    }

    /** Once the head has gone out, the only honest thing left is to break the connection. */
    private static void fail(HttpServerRequest request, Service owner, Throwable failure) {
        HttpServerResponse response = request.response();
        if (response.closed() || response.ended()) {
            return;
        }
        LOG.warnf("The %s service did not answer: %s", owner.label(), failure.toString());
        if (response.headWritten()) {
            RequestBodies.breakOff(request);
        } else {
            response.headers().clear();
            RequestIds.current().ifPresent(id -> response.putHeader(RequestIds.HEADER, id));
            Refusals.send(response.setChunked(false), Peers.unavailable(owner));
        }
    }

    private static void copy(MultiMap from, MultiMap to) {
        for (Map.Entry<String, String> header : from) {
            if (!NOT_PASSED_ON.contains(header.getKey().toLowerCase(Locale.ROOT))
                    && !header.getKey().startsWith(":")) {
                to.add(header.getKey(), header.getValue());
            }
        }
    }
}
