package dev.hasp.cli.agent.kv;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The number of one state of an item, which is known by when and by whom it was written.
 *
 * @param write random, and present if an agent made this state. By it a write knows itself after a lost answer
 */
public record KvVersion(
        int number,
        Instant created,
        String author,
        @Nullable String write,
        @Nullable Instant deleted) {

    KvVersion withDeleted(@Nullable Instant time) {
        return new KvVersion(number, created, author, write, time);
    }
}
