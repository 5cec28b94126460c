package dev.hasp.vault.thinning;

import static java.util.Comparator.comparing;
import static java.util.Comparator.comparingInt;
import static java.util.Comparator.comparingLong;
import static java.util.stream.Collectors.groupingBy;

import java.time.Duration;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Which versions a history keeps. A version competes only with those of its own day, so no burst pushes out yesterday's.
 * Each rule picks the best few of a group, so it does not matter when or how often the rules are applied: what one round
 * drops, a single round at the end would drop too.
 */
final class ThinningRules {
    static final int LAST = 50;
    static final int FIRST = 5;
    static final int LONGEST = 10;
    /** What is left to undo however full the history is, the head included. */
    static final int LAST_WHEN_FULL = 3;

    /** A version that stood so long competes with none, so no pattern of later writes can push it out. */
    private static final Duration SETTLED = Duration.ofMinutes(15);

    private static final Comparator<WrittenVersion> OLDEST_FIRST = comparingLong(WrittenVersion::number);
    private static final Comparator<WrittenVersion> NEWEST_FIRST = OLDEST_FIRST.reversed();
    private static final Comparator<WrittenVersion> LARGEST_FIRST =
            comparingInt(WrittenVersion::bytes).reversed().thenComparing(NEWEST_FIRST);
    private static final Comparator<WrittenVersion> LONGEST_FIRST =
            comparing(WrittenVersion::stood).reversed().thenComparing(OLDEST_FIRST);

    private ThinningRules() {}

    /**
     * @param versions of one vault. If a day's earliest are missing, fewer are dropped, and never others
     * @param newest the number of the vault's newest version
     */
    static List<WrittenVersion> dropped(List<WrittenVersion> versions, long newest) {
        Set<WrittenVersion> kept = new HashSet<>();
        groups(versions, WrittenVersion::day).forEach(day -> kept.addAll(keptOf(day)));
        return versions.stream()
                .filter(version -> version.number() <= newest - LAST && !kept.contains(version))
                .filter(version -> version.stood().compareTo(SETTLED) < 0)
                .toList();
    }

    /** Which of these versions of one day makes room for a new one, in a history that must not grow. */
    static Optional<WrittenVersion> leastMissed(List<WrittenVersion> day) {
        Set<WrittenVersion> kept = new HashSet<>(best(day, NEWEST_FIRST, LAST_WHEN_FULL));
        kept.addAll(best(day, OLDEST_FIRST, 1));
        kept.addAll(best(day, LARGEST_FIRST, 1));
        kept.addAll(bestOfEach(groups(day, WrittenVersion::writer), NEWEST_FIRST));
        List<WrittenVersion> others =
                day.stream().filter(version -> !kept.contains(version)).toList();
        return others.size() < 2
                ? Optional.empty()
                : others.stream().min(comparing(WrittenVersion::stood).thenComparing(OLDEST_FIRST));
    }

    private static List<WrittenVersion> keptOf(List<WrittenVersion> day) {
        List<WrittenVersion> inBursts =
                day.stream().filter(WrittenVersion::isInBurst).toList();
        List<WrittenVersion> beforePauses =
                day.stream().filter(version -> !version.isInBurst()).toList();
        return Stream.of(
                        // The state before a burst is among these three, by how long the pause before the burst was.
                        best(beforePauses, NEWEST_FIRST, LAST),
                        best(inBursts, LONGEST_FIRST, LONGEST),
                        best(day, OLDEST_FIRST, FIRST),
                        lastEdits(day),
                        // These two are what a wipe in a busy hour leaves behind.
                        bestOfEach(groups(day, WrittenVersion::hour), LARGEST_FIRST),
                        bestOfEach(groups(day, version -> List.of(version.hour(), version.writer())), NEWEST_FIRST))
                .flatMap(List::stream)
                .toList();
    }

    /** A burst that runs on past midnight has its last edits on the next day. */
    private static List<WrittenVersion> lastEdits(List<WrittenVersion> day) {
        WrittenVersion last = best(day, NEWEST_FIRST, 1).get(0);
        return day.stream()
                .filter(version -> !last.isInBurst() && version.number() > last.number() - LAST)
                .toList();
    }

    private static Collection<List<WrittenVersion>> groups(
            List<WrittenVersion> versions, Function<WrittenVersion, Object> key) {
        return versions.stream().collect(groupingBy(key)).values();
    }

    private static List<WrittenVersion> bestOfEach(
            Collection<List<WrittenVersion>> groups, Comparator<WrittenVersion> order) {
        return groups.stream()
                .flatMap(group -> group.stream().min(order).stream())
                .toList();
    }

    private static List<WrittenVersion> best(
            List<WrittenVersion> versions, Comparator<WrittenVersion> order, int most) {
        return versions.stream().sorted(order).limit(most).toList();
    }
}
