package dev.hasp.vault.thinning;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ThinningRulesTest {
    private static final Instant MIDNIGHT = Instant.parse("2026-03-01T00:00:00Z");
    private static final Duration SECOND = Duration.ofSeconds(1);
    private static final UUID ADA = new UUID(0, 1);

    static LongStream seeds() {
        return LongStream.range(0, 25);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aBurstLeavesAtMostAHundredWithItsLastEditsAndTheStateBeforeIt(long seed) {
        Random random = new Random(seed);
        // Every other one runs past midnight.
        History vault = new History(MIDNIGHT.minusSeconds(seed % 2 == 0 ? random.nextInt(1000) : 50_000));
        long before = vault.write(SECOND, ADA, 1000);
        int longestGap = 1 + random.nextInt(15_000);

        for (int i = 0; i < 2000; i++) {
            vault.write(Duration.ofMillis(random.nextInt(longestGap)), ADA, 1000 + random.nextInt(100));
        }

        assertThat(vault.thin())
                .hasSizeLessThanOrEqualTo(100)
                .contains(before)
                .containsAll(LongStream.rangeClosed(1952, 2001).boxed().toList());
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aBurstTakesNothingFromEarlierDaysNorTheStateBeforeItOnABusyDay(long seed) {
        Random random = new Random(seed);
        History vault = new History(MIDNIGHT).withRandomWrites(random, false);
        vault.write(Duration.ofDays(1), ADA, 1000);
        Instant today = vault.now.truncatedTo(ChronoUnit.DAYS);
        vault.thin();
        List<WrittenVersion> earlier = vault.versions.stream()
                .filter(version -> version.day().isBefore(today))
                .toList();
        long before = 0;
        for (int i = 0; i < 70; i++) {
            before = vault.write(Duration.ofMinutes(2), ADA, 1000);
        }

        for (int i = 0; i < 500; i++) {
            vault.write(i == 0 ? Duration.ofMinutes(1) : SECOND, ADA, random.nextInt(5000));
        }

        assertThat(vault.thin()).contains(before);
        assertThat(vault.versions).containsAll(earlier);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void itDoesNotMatterWhenOrHowOftenAHistoryIsThinned(long seed) {
        History often = new History(MIDNIGHT).withRandomWrites(new Random(seed), true);
        History once = new History(MIDNIGHT).withRandomWrites(new Random(seed), false);

        assertThat(often.thin()).isEqualTo(once.thin()).isEqualTo(once.thin());
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void judgingOnlyTheNewestDropsNothingThatWouldStay(long seed) {
        Random random = new Random(seed);
        History vault = new History(MIDNIGHT).withRandomWrites(random, false);
        List<WrittenVersion> all = vault.versions;

        assertThat(Set.copyOf(ThinningRules.dropped(all, vault.newest))
                        .containsAll(ThinningRules.dropped(
                                all.subList(random.nextInt(all.size()), all.size()), vault.newest)))
                .isTrue();
    }

    @Test
    void aJobThatNeverPausesLeavesAtMostSixtyThreeVersionsADay() {
        Random random = new Random(1);
        History vault = new History(MIDNIGHT);
        for (int i = 1; i < 3 * 24 * 360; i++) {
            vault.write(Duration.ofSeconds(10), ADA, 1000 + random.nextInt(100));
            if (i % 600 == 0) {
                vault.thin();
            }
        }

        assertThat(vault.thin()).hasSizeBetween(3 * 24, 3 * 63 + 50);
    }

    @Test
    void aPauseOfSecondsMarksTheStateBeforeABurst() {
        History vault = new History(MIDNIGHT);
        for (int i = 1; i <= 300; i++) {
            vault.write(i == 101 ? SECOND.multipliedBy(3) : SECOND, ADA, 1000);
        }

        assertThat(vault.thin()).contains(100L).doesNotContain(99L, 101L);
    }

    @Test
    void writesWithPausesDoNotPushOutAVersionThatStoodForAQuarterOfAnHour() {
        History vault = new History(MIDNIGHT);
        for (int i = 1; i <= 120; i++) {
            vault.write(Duration.ofMinutes(i == 11 ? 15 : 1), ADA, 1000);
        }

        assertThat(vault.thin()).contains(10L).doesNotContain(9L, 11L);
    }

    @Test
    void aFullHistoryKeepsEachWritersLastVersion() {
        History vault = new History(MIDNIGHT);
        for (int i = 1; i <= 40; i++) {
            vault.write(SECOND, i == 10 ? new UUID(0, 2) : ADA, 1000);
            ThinningRules.leastMissed(vault.versions).ifPresent(vault.versions::remove);
        }

        assertThat(vault.thin()).contains(10L).hasSize(6);
    }

    @Test
    void aFullHistoryGivesUpAllButTheFirstTheLargestTheLongestAndTheLastThreeOfTheDay() {
        History vault = new History(MIDNIGHT);
        for (int i = 1; i <= 40; i++) {
            vault.write(i == 21 ? Duration.ofHours(1) : SECOND, ADA, i == 10 ? 2000 : 1000);
            ThinningRules.leastMissed(vault.versions).ifPresent(vault.versions::remove);
        }

        assertThat(vault.thin()).containsExactly(1L, 10L, 20L, 38L, 39L, 40L);
    }

    private static final class History {
        private final List<WrittenVersion> versions = new ArrayList<>();
        private Instant now;
        private long newest;

        History(Instant start) {
            now = start;
        }

        long write(Duration after, UUID writer, int bytes) {
            now = now.plus(after);
            if (newest > 0) {
                WrittenVersion head = versions.remove(versions.size() - 1);
                versions.add(new WrittenVersion(head.blob(), newest, head.writer(), head.bytes(), head.written(), now));
            }
            newest++;
            versions.add(new WrittenVersion(new UUID(1, newest), newest, writer, bytes, now, null));
            return newest;
        }

        /** Runs of writes at any pace, by three writers, over some days. */
        History withRandomWrites(Random random, boolean thinning) {
            for (int run = 0; run < 20; run++) {
                int longestGap = List.of(1, 20, 100, 600).get(random.nextInt(4));
                for (int left = 1 + random.nextInt(150); left > 0; left--) {
                    write(
                            Duration.ofSeconds(random.nextInt(longestGap)),
                            new UUID(0, random.nextInt(3)),
                            random.nextInt(20));
                    if (random.nextInt(60) == 0 && thinning) {
                        thin();
                    }
                }
                now = now.plusSeconds(random.nextInt(20_000));
            }
            return this;
        }

        List<Long> thin() {
            versions.removeAll(Set.copyOf(ThinningRules.dropped(versions, newest)));
            return versions.stream().map(WrittenVersion::number).toList();
        }
    }
}
