package dev.hasp.service.traffic;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.service.source.RequestSource;
import io.netty.util.NetUtil;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FairQueueTest {

    private static final RequestSource FLOOD = source(1);
    private static final RequestSource OWNER = source(2);

    private final FairQueue<RequestSource> queue = new FairQueue<>(1, 4, 3);
    private final List<String> started = new ArrayList<>();
    private final List<String> turnedAway = new ArrayList<>();

    @Test
    void sourcesTakeTurnsHoweverLongTheirLines() {
        List.of("a", "b", "c", "d").forEach(name -> enter(FLOOD, name));
        enter(OWNER, "owner");
        assertThat(started).containsExactly("a");

        IntStream.range(0, 5).forEach(i -> queue.leave(1));
        enter(OWNER, "later");

        assertThat(started).containsExactly("a", "b", "owner", "c", "d", "later");
    }

    @Test
    void aFloodIsShedAndMakesRoomForOthers() {
        List.of("a", "b", "c", "d", "e").forEach(name -> enter(FLOOD, name));
        assertThat(turnedAway).containsExactly("e");

        List.of("first", "second", "third").forEach(name -> enter(OWNER, name));

        assertThat(turnedAway).containsExactly("e", "d", "third");
    }

    @Test
    void whoeverWithdrawsIsNotStarted() {
        FairQueue.Waiter working = enter(FLOOD, "a");
        FairQueue.Waiter gone = enter(FLOOD, "b");
        enter(OWNER, "c");

        assertThat(queue.withdraw(FLOOD, working)).isFalse();
        assertThat(queue.withdraw(FLOOD, gone)).isTrue();
        queue.leave(1);

        assertThat(started).containsExactly("a", "c");
    }

    @Test
    void lightCallersWaitBehindAHeavyOneUntilItStartsOrWithdraws() {
        var bytes = new FairQueue<String>(10);
        var heavy = new FairQueue.Waiter(10, () -> started.add("heavy"), () -> {});
        bytes.tryEnter(4);
        bytes.enter("ada", heavy);
        List.of("a", "b", "c")
                .forEach(name -> bytes.enter("bob", new FairQueue.Waiter(3, () -> started.add(name), () -> {})));
        assertThat(started).isEmpty();

        bytes.withdraw("ada", heavy);

        assertThat(started).containsExactly("a", "b");
    }

    private FairQueue.Waiter enter(RequestSource source, String name) {
        var waiter = new FairQueue.Waiter(1, () -> started.add(name), () -> turnedAway.add(name));
        queue.enter(source, waiter);
        return waiter;
    }

    private static RequestSource source(int last) {
        return new RequestSource(NetUtil.createInetAddressFromIpAddressString("192.0.2." + last));
    }
}
