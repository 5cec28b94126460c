package dev.hasp.gateway;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.internal.Service;
import dev.hasp.cluster.peers.PeerConnections;
import dev.hasp.cluster.process.UnsignedProblems;
import io.vertx.core.Future;
import io.vertx.core.http.HttpClientResponse;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import io.vertx.ext.web.Router;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.MediaType;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Serves one OpenAPI document, joined from those of the services, so that it describes what is really running. */
@Singleton
class JoinedOpenApi {
    private static final String PATH = "/openapi.json";

    private final PeerConnections peers;

    JoinedOpenApi(PeerConnections peers) {
        this.peers = peers;
    }

    void register(@Observes Router router) {
        router.get(PATH)
                .order(-1)
                .handler(http -> Future.all(RouteOwners.SERVICES.stream()
                                .sorted()
                                .map(this::fetch)
                                .toList())
                        .map(fetched -> join(fetched.list()))
                        .onSuccess(document -> http.response()
                                .putHeader("Content-Type", MediaType.APPLICATION_JSON)
                                .end(document.toBuffer()))
                        .onFailure(failure -> UnsignedProblems.send(
                                http.response(),
                                ErrorCode.UNAVAILABLE.because(
                                        "a service cannot be reached just now; try again", Duration.ofSeconds(2)))));
    }

    private Future<JsonObject> fetch(Service service) {
        return peers.open(service, HttpMethod.GET, PATH, Duration.ofSeconds(20))
                .compose(request -> request.send()
                        .expecting(answer -> answer.statusCode() == 200)
                        .compose(HttpClientResponse::body))
                .map(JsonObject::new);
    }

    private static JsonObject join(List<JsonObject> documents) {
        JsonObject joined = new JsonObject();
        // Two services may share a tag, which the document must list once.
        Set<String> tags = new LinkedHashSet<>();
        for (JsonObject document : documents) {
            document.getJsonArray("tags", new JsonArray()).stream()
                    .map(tag -> ((JsonObject) tag).getString("name"))
                    .forEach(tags::add);
            joined.mergeIn(document, true);
        }
        return joined.put(
                "tags",
                new JsonArray(
                        tags.stream().map(name -> JsonObject.of("name", name)).toList()));
    }
}
