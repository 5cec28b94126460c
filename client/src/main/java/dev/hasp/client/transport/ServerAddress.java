package dev.hasp.client.transport;

import dev.hasp.api.network.Loopback;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Locale;
import java.util.Objects;

/** A server's base URL without a final slash. It may have a path, which a proxy strips before the server sees it. */
public final class ServerAddress {
    private final String base;
    private final String host;

    private ServerAddress(String base, String host) {
        this.base = base;
        this.host = host;
    }

    public static ServerAddress parse(String url, boolean allowPlainHttp) {
        URI uri;
        try {
            uri = new URI(url.strip());
        } catch (URISyntaxException e) {
            throw malformed();
        }
        String scheme = Objects.toString(uri.getScheme(), "").toLowerCase(Locale.ROOT);
        if (!(scheme.equals("http") || scheme.equals("https"))
                || uri.getHost() == null
                || uri.getPort() > 65_535
                || uri.getRawUserInfo() != null
                || uri.getRawQuery() != null
                || uri.getRawFragment() != null) {
            throw malformed();
        }
        String host = uri.getHost().toLowerCase(Locale.ROOT);
        if (scheme.equals("http") && !allowPlainHttp && !Loopback.includes(host)) {
            throw new IllegalArgumentException("http:// is not encrypted, so it is refused for " + host
                    + ". Use https://, or allow plain HTTP by name");
        }
        String port = uri.getPort() < 0 ? "" : ":" + uri.getPort();
        return new ServerAddress(scheme + "://" + host + port + uri.getRawPath().replaceAll("/+$", ""), host);
    }

    /** Does not quote the URL, which may hold a password. */
    private static IllegalArgumentException malformed() {
        return new IllegalArgumentException(
                "A server's URL must look like https://host[:port][/path], with no user, query or fragment");
    }

    boolean usesTls() {
        return base.startsWith("https:");
    }

    /** In lower case, and in brackets if it is an IPv6 address. */
    String host() {
        return host;
    }

    boolean isLoopback() {
        return Loopback.includes(host);
    }

    URI resolve(ApiRequest request) {
        return URI.create(base + request.path() + (request.query().isEmpty() ? "" : "?" + request.query()));
    }

    @Override
    public String toString() {
        return base;
    }
}
