package dev.hasp.service.settings;

import dev.hasp.api.network.Loopback;
import dev.hasp.service.startup.StartupException;
import java.net.URI;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Whether other machines reach the server, and what protects them on the way. Signup and login are not signed, so they
 * depend on TLS.
 *
 * @param host the address that the process listens on
 * @param secured whether the port speaks TLS, or a proxy is declared, which is taken to
 * @param httpAllowed whether the operator has waived TLS
 */
public record NetworkExposure(String host, Optional<URI> publicUrl, boolean secured, boolean httpAllowed) {

    /** A way in without TLS, and how to close it. */
    public record Risk(String cause, String fix) {}

    private static final String WAIVER = " On a network that you trust, HASP_ALLOW_HTTP=true waives this.";

    /** Whether nothing says that other machines reach the server. */
    public boolean isLocal() {
        return Loopback.includes(host)
                && publicUrl.map(NetworkExposure::isLoopback).orElse(true);
    }

    /** For a cluster's service, which cannot see where its gateway listens: only the public URL can tell it. */
    public boolean isDeclaredLocal() {
        return isLocal() && publicUrl.isPresent();
    }

    public Optional<Risk> portRisk() {
        if (secured || isLocal()) {
            return Optional.empty();
        }
        return Optional.of(new Risk(
                (Loopback.includes(host) ? "By HASP_PUBLIC_URL" : "On " + host)
                        + " the server is reachable from other machines, but it has no TLS and no declared proxy.",
                "Set HASP_TLS_CERT_FILE and HASP_TLS_KEY_FILE, or put a proxy with TLS in front and name it in HASP_TRUSTED_PROXIES."
                        + waiver()));
    }

    public Optional<Risk> publicUrlRisk() {
        return publicUrl
                .filter(url -> url.getScheme().equalsIgnoreCase("http") && !isLoopback(url))
                .map(url -> new Risk(
                        "HASP_PUBLIC_URL has no TLS. Signup and login depend on it, so clients refuse that address.",
                        "Serve HTTPS, and start HASP_PUBLIC_URL with https://." + waiver()));
    }

    /**
     * For the process that users call: standalone, or the gateway.
     *
     * @throws StartupException if they would come without TLS, and the operator has not allowed that
     */
    public void check() {
        String risks = Stream.concat(publicUrlRisk().stream(), portRisk().stream())
                .map(risk -> risk.cause() + " " + risk.fix())
                .collect(Collectors.joining("\n"));
        if (!risks.isEmpty() && !httpAllowed) {
            throw new StartupException(risks);
        }
    }

    private String waiver() {
        return httpAllowed ? " Then unset HASP_ALLOW_HTTP." : WAIVER;
    }

    private static boolean isLoopback(URI url) {
        return Loopback.includes(Objects.toString(url.getHost(), ""));
    }
}
