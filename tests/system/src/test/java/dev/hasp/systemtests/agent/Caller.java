package dev.hasp.systemtests.agent;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.hasp.api.json.Json;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;

/** A program with a token, at the agent or at Vault. Bodies are written with single quotes. */
record Caller(URI url, String token) {
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    static JsonNode json(String text) {
        return Json.read(text.replace('\'', '"'), JsonNode.class);
    }

    Reply get(String path) {
        return call("GET", path, "");
    }

    Reply call(String method, String path, String body, String... headers) {
        return begin(method, path, body, headers).join();
    }

    /** @param path below {@code /v1/}, unless it starts with a slash */
    CompletableFuture<Reply> begin(String method, String path, String body, String... headers) {
        HttpRequest.Builder request = HttpRequest.newBuilder(url.resolve("/v1/").resolve(path))
                .timeout(Duration.ofMinutes(2))
                .header("Content-Type", method.equals("PATCH") ? "application/merge-patch+json" : "application/json")
                .header("X-Vault-Token", token)
                .method(method, HttpRequest.BodyPublishers.ofString(body.replace('\'', '"')));
        for (int i = 0; i < headers.length; i += 2) {
            request.setHeader(headers[i], headers[i + 1]);
        }
        return HTTP.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString(UTF_8))
                .thenApply(response -> new Reply(response.statusCode(), response.body()));
    }

    record Reply(int status, String body) {
        Reply is(int expected) {
            assertThat(status).as(body).isEqualTo(expected);
            return this;
        }

        Reply says(String words) {
            assertThat(body).contains(words);
            return this;
        }

        JsonNode at(String pointer) {
            return body.isBlank()
                    ? MissingNode.getInstance()
                    : Json.read(body, JsonNode.class).at(pointer);
        }

        JsonNode data() {
            return is(200).at("/data/data");
        }

        String password() {
            return data().path("password").asText();
        }
    }
}
