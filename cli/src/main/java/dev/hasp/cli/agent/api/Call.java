package dev.hasp.cli.agent.api;

import dev.hasp.cli.agent.http.Request;
import dev.hasp.cli.agent.kv.KvException;
import java.time.Duration;
import java.util.Optional;

/**
 * A request in one of the several spellings that the API allows.
 *
 * @param method {@code POST} also for a PUT, and {@code LIST} also for a GET with {@code list=true}
 * @param path what follows {@code /v1/}
 * @param arrived by {@link System#nanoTime}
 */
record Call(String method, String path, Request request, long arrived) {
    /** For a read to be answered, and for a write to begin. */
    static final Duration PATIENCE = Duration.ofSeconds(10);

    private static final String PREFIX = "/v1/";
    private static final String BEARER = "Bearer ";

    static Call of(Request request) {
        if (!request.path().startsWith(PREFIX)) {
            throw new KvException(404, "the API's paths start with " + PREFIX);
        }
        boolean lists = request.parameter("list")
                .filter(value -> value.equalsIgnoreCase("true") || value.equals("1"))
                .isPresent();
        String method = switch (request.method()) {
            case "PUT" -> "POST";
            case "GET" -> lists ? "LIST" : "GET";
            default -> request.method();
        };
        return new Call(method, request.path().substring(PREFIX.length()), request, System.nanoTime());
    }

    Optional<String> token() {
        return request.header("X-Vault-Token")
                .or(() -> request.header("Authorization")
                        .filter(value -> value.regionMatches(true, 0, BEARER, 0, BEARER.length()))
                        .map(value -> value.substring(BEARER.length())));
    }

    boolean isRead() {
        return method.equals("GET") || method.equals("LIST");
    }

    boolean isOverdue() {
        return System.nanoTime() - arrived > PATIENCE.toNanos();
    }
}
