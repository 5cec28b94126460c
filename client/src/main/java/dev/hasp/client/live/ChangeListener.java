package dev.hasp.client.live;

import dev.hasp.client.error.HaspException;

/** Hears from a {@link Watch}, on its thread and one call at a time. A call that throws ends the watch. */
@FunctionalInterface
public interface ChangeListener {

    void changed(Change change);

    /** The server has been out of reach for more than a moment. The watch keeps trying, and then catches up. */
    default void interrupted(HaspException cause) {}

    /** The server is back, after {@link #interrupted}. What changed meanwhile follows. */
    default void resumed() {}

    /** The watch has ended by itself, as when the session is revoked. {@link Watch#await} throws the same cause. */
    default void failed(RuntimeException cause) {}
}
