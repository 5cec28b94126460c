package dev.hasp.service.settings;

import dev.hasp.api.network.Loopback;
import java.util.List;

/**
 * The one rule for the password in a URL that says nothing of TLS: it stays on this machine. SCRAM is no exception, since
 * whoever listens can guess at it offline, and whoever answers can ask for the password itself.
 */
public final class ClearPasswords {
    /** How a URL for SMTP, Kafka or MongoDB says that it is meant to have no TLS. */
    public static final String WAIVER = "tls=false";

    private ClearPasswords() {}

    /**
     * @param hosts each with or without a port
     * @param withTls how this kind of URL asks for TLS
     * @param waiver the option with which it does without
     * @throws IllegalArgumentException if a host is another machine
     */
    public static void refuseOffLoopback(List<String> hosts, String withTls, String waiver) {
        if (!hosts.stream().map(host -> host.replaceFirst(":[0-9]+$", "")).allMatch(Loopback::includes)) {
            throw new IllegalArgumentException("it would send its password to another host without TLS. " + withTls
                    + " or, on a network that you trust, add the option " + waiver);
        }
    }
}
