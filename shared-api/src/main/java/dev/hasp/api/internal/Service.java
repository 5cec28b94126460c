package dev.hasp.api.internal;

import java.util.Locale;

/** The processes of the cluster. */
public enum Service {
    GATEWAY,
    AUTH,
    VAULT,
    ORG,
    INVITE,
    MAIL;

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
