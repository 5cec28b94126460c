package dev.hasp.cluster.calls;

import java.time.Instant;

/** A token, or what one said, and the moment from which it is not to be used again. */
record Expiring<T>(T value, Instant until) {
    <U> Expiring<U> holding(U other) {
        return new Expiring<>(other, until);
    }

    @Override
    public String toString() {
        return "*** until " + until;
    }
}
