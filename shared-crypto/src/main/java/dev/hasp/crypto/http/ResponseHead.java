package dev.hasp.crypto.http;

import java.util.Optional;

/** What a response's signature can cover. */
public record ResponseHead(int status, Headers headers) {

    Optional<String> component(String name) {
        if (name.equals("@status")) {
            return Optional.of(Integer.toString(status));
        }
        return name.startsWith("@") ? Optional.empty() : headers.value(name);
    }
}
