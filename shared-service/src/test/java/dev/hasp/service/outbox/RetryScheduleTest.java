package dev.hasp.service.outbox;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RetryScheduleTest {
    @Test
    void delaysDoubleUpToFiveMinutesAndEndAfterThreeDays() {
        List<Long> seconds = IntStream.rangeClosed(1, 10_000)
                .boxed()
                .flatMap(attempt -> RetrySchedule.after(attempt, new IOException("down")).stream())
                .map(Duration::toSeconds)
                .toList();

        assertThat(seconds)
                .startsWith(2L, 4L, 8L, 16L, 32L, 64L, 128L, 256L, 300L)
                .endsWith(300L)
                .isSorted();
        assertThat(Duration.ofSeconds(seconds.stream().reduce(0L, Long::sum)))
                .isBetween(Duration.ofHours(71), Duration.ofHours(73));
    }

    @Test
    void onlyAPermanentFailureEndsAtOnce() {
        assertThat(RetrySchedule.after(1, new DeliveryException("no such mailbox", true)))
                .isEmpty();
        assertThat(RetrySchedule.after(1, new DeliveryException("try later", false)))
                .isPresent();
    }
}
