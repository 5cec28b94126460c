package dev.hasp.service.notice;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.org.OrgId;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NoticeGapsTest {
    private final List<String> found = new ArrayList<>();
    private final NoticeGaps gaps = new NoticeGaps(found::add);
    private final NoticeQueue queue = new NoticeQueue();

    @Test
    void aSenderThatCrashesIsOneGap() {
        gaps.hear(NoticeGaps.ALIVE + "one");
        beat(NoticeGaps.SILENT_BEATS);
        assertThat(found).isEmpty();

        beat(20);

        assertThat(found).singleElement().asString().contains("silent");
    }

    @Test
    void aSenderThatLivesOrStopsInOrderIsNoGap() {
        gaps.hear(NoticeGaps.ALIVE + "stops");
        gaps.hear(NoticeGaps.STOPPED + "stops");
        for (int round = 0; round < 5; round++) {
            gaps.hear(NoticeGaps.ALIVE + "lives");
            beat(NoticeGaps.SILENT_BEATS);
        }

        assertThat(found).isEmpty();
    }

    @Test
    void aBatchThatFailedIsSentAgainInOrderAndEachLineOnce() {
        List.of("a", "b", "a").forEach(queue::add);
        List<String> failed = queue.takeAll();
        List.of("c", "b").forEach(queue::add);
        queue.putBack(failed);

        assertThat(queue.takeAll()).containsExactly("a", "b", "c");
        assertThat(queue.isEmpty()).isTrue();
    }

    @Test
    void throughALongOutageTheQueueStaysBoundedAndItsListenersLearnOfTheGap() {
        for (int round = 0; round < 100; round++) {
            List<String> failed = queue.takeAll();
            assertThat(failed).hasSizeLessThanOrEqualTo(NoticeQueue.MAX_LINES);
            IntStream.range(round * 700, round * 700 + 700).forEach(n -> queue.add("line " + n));
            queue.putBack(failed);
        }

        queue.takeAll().forEach(gaps::hear);

        assertThat(found).singleElement().asString().contains("lost");
    }

    @Test
    void onlyANoticeReadsAsOne() {
        ChangeNotice left = ChangeNotice.departure(new OrgId(UUID.randomUUID()), new AccountId(UUID.randomUUID()));

        assertThat(ChangeNotice.parse(left.line())).contains(left);
        assertThat(ChangeNotice.parse(NoticeGaps.ALIVE + UUID.randomUUID())).isEmpty();
    }

    private void beat(int times) {
        IntStream.range(0, times).forEach(n -> gaps.beat());
    }
}
