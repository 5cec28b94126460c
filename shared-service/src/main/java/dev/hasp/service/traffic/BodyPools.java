package dev.hasp.service.traffic;

import jakarta.inject.Singleton;

/** The process's memory for bodies. Small ones have their own, so that no upload keeps anyone from logging in. */
@Singleton
public class BodyPools {

    private static final long HEAP = Runtime.getRuntime().maxMemory();

    private final BodyMemory small = new BodyMemory(HEAP / 16);

    /** A body is copied twice on its way to the store. */
    private final BodyMemory large = new BodyMemory(HEAP / 5);

    private final BodyMemory answers = new BodyMemory(HEAP / 8);

    public BodyMemory small() {
        return small;
    }

    public BodyMemory large() {
        return large;
    }

    public BodyMemory answers() {
        return answers;
    }
}
