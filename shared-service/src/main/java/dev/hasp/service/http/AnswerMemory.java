package dev.hasp.service.http;

import dev.hasp.service.traffic.BodyMemory;

/** One request's claim on the memory for large answers. It ends when the request has been answered. */
public final class AnswerMemory {
    private final BodyMemory.Share share;
    private final long largest;

    AnswerMemory(BodyMemory.Share share, long largest) {
        this.share = share;
        this.largest = largest;
    }

    /**
     * To be called before the bytes are loaded. What is stored must stay readable, so an answer that is larger than all
     * the memory takes all of it.
     *
     * @throws dev.hasp.api.error.ProblemException with {@code unavailable}, if other answers hold the memory
     */
    public void reserve(long bytes) {
        if (!share.take(Math.min(bytes, largest))) {
            throw RequestBodies.noRoom();
        }
        share.settle();
    }
}
