package dev.hasp.cli.agent.api;

import java.util.List;

/** Whether one request has been given anything that the server had not confirmed: the grants, or a vault. */
final class Staleness {
    private static final List<String> WARNING = List.of("The Hasp server does not answer, so this may be out of date.");

    private volatile boolean stale;

    void markIf(boolean unconfirmed) {
        if (unconfirmed) {
            stale = true;
        }
    }

    boolean isStale() {
        return stale;
    }

    List<String> warnings() {
        return stale ? WARNING : List.of();
    }
}
