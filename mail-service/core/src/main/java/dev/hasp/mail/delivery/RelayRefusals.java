package dev.hasp.mail.delivery;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;

/**
 * Tells a server that relays nothing for Hasp, which an operator can mend, from one that bars a single recipient. Their
 * replies are alike, but only the second takes other mail between two tries.
 */
final class RelayRefusals {
    /** A mail that has been forgotten is tried once more. */
    private static final int REMEMBERED = 10_000;

    private final Map<UUID, Long> takenAtRefusal = new LinkedHashMap<>();
    private long taken;

    synchronized void countTaken() {
        taken++;
    }

    /** Notes the refusal, and says whether the server has taken a mail since it last refused this one. */
    synchronized boolean singlesOut(UUID mail) {
        Long takenThen = takenAtRefusal.put(mail, taken);
        if (takenAtRefusal.size() > REMEMBERED) {
            takenAtRefusal.remove(takenAtRefusal.keySet().iterator().next());
        }
        return takenThen != null && takenThen < taken;
    }
}
