package dev.hasp.crypto.http;

import java.util.Locale;
import java.util.Optional;

/**
 * What a request's signature can cover.
 *
 * @param path as sent, still percent-encoded, from {@code /v1} on
 * @param query as sent, without the question mark; empty if there is none
 */
public record RequestHead(String method, String path, String query, Headers headers) {

    Optional<String> component(String name) {
        return switch (name) {
            case "@method" -> Optional.of(method);
            case "@path" -> Optional.of(path);
            case "@query" -> Optional.of("?" + query);
            case "@authority" -> headers.value("host").map(host -> host.toLowerCase(Locale.ROOT));
            default -> name.startsWith("@") ? Optional.empty() : headers.value(name);
        };
    }
}
