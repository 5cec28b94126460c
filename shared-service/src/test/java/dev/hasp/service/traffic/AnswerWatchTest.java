package dev.hasp.service.traffic;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelOutboundBuffer;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.timeout.IdleStateHandler;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class AnswerWatchTest {
    private static final int MEGABYTE = 1024 * 1024;
    private static final Duration STANDSTILL = Duration.ofSeconds(30);
    private static final byte[] ANSWER = new byte[3 * MEGABYTE];

    private final BodyMemory unsent = new BodyMemory(10L * MEGABYTE);
    private final AtomicInteger sent = new AtomicInteger();

    @Test
    void anAnswerThatIsNotReadIsDroppedAndGivesItsShareBack() {
        Reader deaf = new Reader("ada");

        deaf.idle(STANDSTILL);
        assertThat(deaf.isOpen()).isTrue();
        assertThat(sent).hasValue(0);

        deaf.idle(AnswerWatch.LOOK_EVERY);
        assertThat(deaf.isOpen()).isFalse();
        assertThat(sent).hasValue(1);
    }

    @Test
    void aSlowReaderTakesAsLongAsItNeedsAndNeverCountsAsIdle() {
        Reader slow = new Reader("ada");
        AtomicInteger signsOfLife = new AtomicInteger();
        slow.pipeline().addLast(new IdleStateHandler(0, 0, 0) {
            @Override
            public void resetWriteTimeout() {
                signsOfLife.incrementAndGet();
            }
        });

        for (int i = 0; i < 100; i++) {
            slow.take(1);
            slow.idle(STANDSTILL);
        }
        assertThat(signsOfLife).hasValue(100);
        assertThat(sent).hasValue(0);
        slow.take(ANSWER.length - 100);
        slow.idle(Duration.ofMinutes(1));

        assertThat(sent).hasValue(1);
        assertThat(slow.isOpen()).isTrue();
    }

    @Test
    void whenUnsentAnswersFillTheirMemoryWhoeverHoldsMostGivesWay() {
        List<Reader> readers = Stream.of("ada", "greedy", "greedy", "greedy", "bob")
                .map(Reader::new)
                .toList();

        readers.forEach(reader -> reader.idle(AnswerWatch.LOOK_EVERY));

        assertThat(readers).extracting(Reader::isOpen).containsExactly(true, false, true, false, true);
    }

    @Test
    void anAnswerInPiecesCountsForThoseThatWaitBehindIt() {
        List<Reader> readers = Stream.iterate(0, i -> i + 1)
                .limit(50)
                .map(i -> new Reader("account " + i, new byte[128 * 1024]))
                .toList();

        readers.forEach(reader -> reader.idle(AnswerWatch.LOOK_EVERY));

        assertThat(readers).filteredOn(Reader::isOpen).hasSizeBetween(20, 30);
    }

    /** A connection with an answer under way, of which only as much leaves as the test says. */
    private final class Reader extends EmbeddedChannel {
        private int wanted;

        Reader(String account) {
            this(account, ANSWER);
        }

        Reader(String account, byte[] answer) {
            freezeTime();
            var watch = new AnswerWatch(this, unsent, STANDSTILL);
            pipeline().addFirst(watch);
            watch.serving(() -> new BodyMemory.Holder(account, true));
            writeAndFlush(Unpooled.wrappedBuffer(answer));
            watch.whenSent(sent::incrementAndGet);
        }

        void take(int bytes) {
            wanted = bytes;
            flush();
        }

        void idle(Duration time) {
            for (long i = 0; i < time.dividedBy(AnswerWatch.LOOK_EVERY); i++) {
                advanceTimeBy(AnswerWatch.LOOK_EVERY.toMillis(), TimeUnit.MILLISECONDS);
                runPendingTasks();
            }
            runPendingTasks();
        }

        @Override
        protected void doWrite(ChannelOutboundBuffer buffer) {
            buffer.removeBytes(wanted);
            wanted = 0;
        }
    }
}
