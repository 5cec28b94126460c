package dev.hasp.cli.agent.http;

import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.codec.http.QueryStringDecoder;
import java.util.List;
import java.util.Optional;

/** A request that has arrived whole. */
public final class Request {
    private final String method;
    private final QueryStringDecoder target;
    private final HttpHeaders headers;
    private final byte[] body;

    Request(String method, String target, HttpHeaders headers, byte[] body) {
        this.method = method;
        this.target = new QueryStringDecoder(target);
        this.headers = headers;
        this.body = body;
    }

    public String method() {
        return method;
    }

    /**
     * Decoded, so that it makes no difference whether a client escapes the slashes in a name.
     *
     * @throws IllegalArgumentException if an escape is malformed
     */
    public String path() {
        return target.path();
    }

    public Optional<String> parameter(String name) {
        return target.parameters().getOrDefault(name, List.of()).stream().findFirst();
    }

    /** An empty one counts as absent. */
    public Optional<String> header(String name) {
        return Optional.ofNullable(headers.get(name)).filter(value -> !value.isEmpty());
    }

    /** The array itself. */
    public byte[] body() {
        return body;
    }
}
