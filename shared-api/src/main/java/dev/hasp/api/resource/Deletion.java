package dev.hasp.api.resource;

import java.time.Duration;

/** Nothing is destroyed at once. */
public final class Deletion {
    /** How long what was deleted or replaced stays, hidden, before it is purged. */
    public static final Duration GRACE = Duration.ofDays(30);

    private Deletion() {}
}
