package dev.hasp.api.intake;

/** What became of something that was handed in. */
public enum Arrival {
    ADDED,
    /** It was taken in before, and nothing has changed now. */
    PRESENT
}
