package dev.hasp.client.item;

import java.util.UUID;
import java.util.random.RandomGenerator;

/** Names an item for its whole life. Any text is read; new ids are version 4 UUIDs. */
public record ItemId(String value) {
    public ItemId {
        if (value.isEmpty()) {
            throw new IllegalArgumentException("An item id cannot be empty");
        }
    }

    public static ItemId random(RandomGenerator random) {
        long withVersion = (random.nextLong() & ~0xF000L) | 0x4000L;
        long withVariant = (random.nextLong() >>> 2) | Long.MIN_VALUE;
        return new ItemId(new UUID(withVersion, withVariant).toString());
    }

    @Override
    public String toString() {
        return value;
    }
}
