package dev.hasp.cluster.process;

import dev.hasp.api.error.Problem;
import dev.hasp.api.error.ProblemException;
import dev.hasp.api.json.Json;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerResponse;

/** The refusals of what holds no session's key: the gateway, and the routes between services. */
public final class UnsignedProblems {
    private UnsignedProblems() {}

    public static void send(HttpServerResponse response, ProblemException refusal) {
        refusal.retryAfter().ifPresent(wait -> response.putHeader("Retry-After", Long.toString(wait.toSeconds())));
        response.setStatusCode(refusal.code().status())
                .putHeader("Content-Type", Problem.MEDIA_TYPE)
                .putHeader("Cache-Control", "no-store")
                .end(Buffer.buffer(Json.write(refusal.toProblem())));
    }
}
