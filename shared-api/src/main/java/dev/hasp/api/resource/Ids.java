package dev.hasp.api.resource;

import java.security.SecureRandom;
import java.util.UUID;
import java.util.regex.Pattern;

/** Ids are random UUIDs that the server chooses. */
public final class Ids {
    private static final Pattern FORM = Pattern.compile("[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}");

    /** Sorts before every id in PostgreSQL, so a list without a cursor starts here. */
    public static final UUID FIRST = new UUID(0, 0);

    private Ids() {}

    public static boolean isId(String text) {
        return FORM.matcher(text).matches();
    }

    /** Takes the one spelling that is given out, because ids appear inside signed messages. */
    public static UUID parse(String text) {
        if (!isId(text)) {
            throw new IllegalArgumentException("an id must be a lower-case UUID");
        }
        return UUID.fromString(text);
    }

    /** A version 4 UUID. */
    public static UUID generate(SecureRandom random) {
        return new UUID((random.nextLong() & ~0xf000L) | 0x4000L, (random.nextLong() >>> 2) | Long.MIN_VALUE);
    }
}
