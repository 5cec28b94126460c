package dev.hasp.client.item;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Counts an item's states. A short history counts itself. Before a long one drops its start, each edit notes the number of
 * one state in the item's extras, and the others count from there, also those of a merge or of a client that notes nothing.
 */
final class StateNumbers {
    static final String PROPERTY = "hasp:number";

    /** Programs such as Spring Vault keep a number in 32 bits. */
    private static final int BILLION = 1_000_000_000;

    private StateNumbers() {}

    /** One for each of {@link Item#states}. */
    static List<Integer> of(Item item) {
        List<HistoryEntry> states = item.states();
        Optional<Noted> noted = item.extras().read(PROPERTY, Noted.class);
        int position = noted.map(known -> known.positionIn(states)).orElse(-1);
        if (position < 0 && item.history().size() >= Item.HISTORY_LIMIT) {
            // The count is lost, and only its time still tells a state from the others.
            return states.stream()
                    .map(state -> BILLION + Math.floorMod(state.updated().toEpochMilli(), BILLION))
                    .toList();
        }
        // A noted state that is missing came before all of these.
        int first = noted.map(Noted::number).orElse(0) - position;
        return IntStream.range(0, states.size()).mapToObj(i -> first + i).toList();
    }

    /** The extras for the state that replaces this one. Half the history is left for a merge to fill. */
    static Extras afterEdit(Item replaced) {
        return isNoted(replaced) || replaced.history().size() >= Item.HISTORY_LIMIT / 2
                ? noting(replaced, replaced.stateNumber())
                : replaced.extras();
    }

    static boolean isNoted(Item item) {
        return item.extras().jsonByName().containsKey(PROPERTY);
    }

    static Extras noting(Item item, int number) {
        return item.extras().with(PROPERTY, new Noted(number, item.updated(), item.updatedBy()));
    }

    record Noted(int number, Instant updated, String updatedBy) {
        int positionIn(List<HistoryEntry> states) {
            return IntStream.range(0, states.size())
                    .filter(i -> states.get(i).updated().equals(updated)
                            && states.get(i).updatedBy().equals(updatedBy))
                    .findFirst()
                    .orElse(-1);
        }
    }
}
