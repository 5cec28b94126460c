package dev.hasp.cli.agent.kv;

import dev.hasp.client.item.HistoryEntry;
import dev.hasp.client.item.Item;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * Numbers an item's states from the item alone, so that every agent finds the same, and any edit by anyone changes the
 * newest. An agent's write records the numbers so far, and people's edits count on from there.
 */
final class VersionNumbers {
    /** Clients such as Spring Vault keep a version in 32 bits. */
    private static final int BILLION = 1_000_000_000;

    private VersionNumbers() {}

    /** The former states and then the present one. */
    static List<HistoryEntry> states(Item item) {
        List<HistoryEntry> states = new ArrayList<>(item.history());
        Collections.reverse(states);
        states.add(HistoryEntry.of(item, item.updated()));
        return states;
    }

    /** One for each of {@link #states}. */
    static List<KvVersion> of(Item item, List<KvVersion> recorded) {
        boolean canCount = item.history().size() < Item.HISTORY_LIMIT;
        // An item that was restored or moved has a new time for the state that was recorded last.
        int next = recorded.isEmpty() ? 1 : recorded.get(recorded.size() - 1).number();
        List<KvVersion> versions = new ArrayList<>();
        for (HistoryEntry state : states(item)) {
            Optional<KvVersion> known = recorded.stream()
                    .filter(each -> each.created().equals(state.updated())
                            && each.author().equals(state.updatedBy()))
                    .findFirst();
            // Once the history has dropped the start of the count, only its time still tells a state from the others.
            int number =
                    canCount ? next : BILLION + Math.floorMod(state.updated().toEpochMilli(), BILLION);
            KvVersion version = known.orElse(new KvVersion(number, state.updated(), state.updatedBy(), null, null));
            versions.add(version);
            canCount |= known.isPresent();
            next = version.number() + 1;
        }
        return versions;
    }
}
