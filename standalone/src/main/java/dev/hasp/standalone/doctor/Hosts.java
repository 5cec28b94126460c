package dev.hasp.standalone.doctor;

import java.util.Locale;
import java.util.Optional;

/** Tells this machine's own addresses from those that others can reach. */
public final class Hosts {
    private Hosts() {}

    /** It asks no name server, so any name but {@code localhost} counts as reachable. */
    public static boolean isLoopback(String host) {
        return host.toLowerCase(Locale.ROOT).matches("localhost|127(\\.[0-9]{1,3}){3}|\\[?(::1|(0:){7}1)]?");
    }

    /** Where this machine reaches a server that listens on the host. An IPv6 address comes without brackets. */
    public static String reachable(String host) {
        String bare = host.replaceAll("[\\[\\]]", "");
        return switch (bare) {
            case "0.0.0.0" -> "127.0.0.1";
            case "::" -> "::1";
            default -> bare;
        };
    }

    /** The warning for a server that others can reach without TLS. */
    public static Optional<Finding> exposure(String host, boolean tls) {
        if (tls || isLoopback(host)) {
            return Optional.empty();
        }
        return Optional.of(Check.TLS.warning(
                "On " + host
                        + " the server is reachable from outside this machine without TLS, which signup and login depend on.",
                "Set HASP_TLS_CERT_FILE and HASP_TLS_KEY_FILE, or let only a proxy with TLS reach the port."));
    }
}
