package dev.hasp.api.error;

import java.util.Objects;
import java.util.stream.Stream;

/** The chain of an exception's causes. */
public final class Causes {
    /** Causes can form a circle. */
    private static final int MOST = 20;

    private Causes() {}

    /** The failure itself comes first. */
    public static Stream<Throwable> of(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause).limit(MOST);
    }

    public static boolean include(Throwable failure, Class<? extends Throwable> kind) {
        return of(failure).anyMatch(kind::isInstance);
    }
}
