package dev.hasp.service.traffic;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BodyMemoryTest {

    private static final int MEGABYTE = 1024 * 1024;

    private static final int WITH_RESERVE = 10 * MEGABYTE / 8 * 9 / BodyMemory.OVERHEAD;

    private final BodyMemory memory = new BodyMemory(10L * MEGABYTE);
    private final List<String> dropped = new ArrayList<>();

    @Test
    void aKnownCallerTakesTheMemoryOfStrangersHoweverLittleEachHolds() {
        IntStream.range(0, 9).forEach(i -> holding("stranger " + i, false, MEGABYTE));

        assertThat(share("another stranger", false).take(5 * MEGABYTE)).isFalse();
        assertThat(dropped).isEmpty();
        assertThat(share("ada", true).take(5 * MEGABYTE)).isTrue();
        assertThat(dropped).hasSize(5);
    }

    @Test
    void aStrangerNeverTakesAKnownCallersMemory() {
        holding("ada", true, 9 * MEGABYTE);

        assertThat(share("stranger", false).take(MEGABYTE)).isFalse();
        assertThat(dropped).isEmpty();
    }

    @Test
    void whoeverHoldsMostGivesWay() {
        holding("modest", true, MEGABYTE);
        holding("greedy", true, 4 * MEGABYTE);
        holding("greedy", true, 4 * MEGABYTE);

        assertThat(share("greedy", true).take(2 * MEGABYTE)).isFalse();
        assertThat(share("ada", true).take(2 * MEGABYTE)).isTrue();
        assertThat(dropped).containsExactly("greedy");
    }

    @Test
    void emptyBodiesFromManySourcesCannotShutOutANewOne() {
        IntStream.range(0, WITH_RESERVE).forEach(i -> holding("source " + i, false, 0));

        assertThat(share("ada", false).take(2_000)).isTrue();
        assertThat(dropped).containsExactly("source 0", "source 1");
    }

    @Test
    void oneSourcesFloodOfWholeBodiesLeavesRoomForOthers() {
        IntStream.range(0, 10 * MEGABYTE / BodyMemory.OVERHEAD)
                .forEach(i -> holding("flood", false, 0).settle());

        assertThat(share("flood", false).take(0)).isFalse();
        assertThat(share("ada", false).take(2_000)).isTrue();
    }

    @Test
    void aFloodOfWholeBodiesFromManySourcesLeavesRoomForKnownCallers() {
        IntStream.range(0, WITH_RESERVE)
                .forEach(i -> holding("source " + i, false, 0).settle());

        assertThat(share("one more", false).take(0)).isFalse();
        assertThat(share("ada", true).take(2_000)).isTrue();
    }

    @Test
    void oneCallerHasFewBodiesUnderWayAndItsOldestGoesFirst() {
        BodyMemory.Share oldest = holding("slow", false, 0);
        IntStream.range(0, BodyMemory.ARRIVING_PER_HOLDER).forEach(i -> holding("slow", false, 0));

        assertThat(dropped).hasSize(1);
        assertThat(oldest.take(1)).isFalse();
    }

    @Test
    void aWholeBodyStaysUntilItIsReleased() {
        BodyMemory.Share whole = holding("stranger", false, 9 * MEGABYTE);
        whole.settle();
        assertThat(share("ada", true).take(MEGABYTE)).isFalse();

        whole.release();
        whole.release();
        assertThat(share("ada", true).take(memory.largest() + 1)).isFalse();
        assertThat(share("ada", true).take(memory.largest())).isTrue();
    }

    private BodyMemory.Share holding(String name, boolean known, int bytes) {
        BodyMemory.Share share = share(name, known);
        assertThat(share.take(bytes)).isTrue();
        return share;
    }

    private BodyMemory.Share share(String name, boolean known) {
        BodyMemory.Share share = memory.share(new BodyMemory.Holder(name, known));
        share.whenDropped(() -> dropped.add(name));
        return share;
    }
}
