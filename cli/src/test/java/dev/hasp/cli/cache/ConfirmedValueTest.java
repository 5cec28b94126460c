package dev.hasp.cli.cache;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.client.error.NoAnswerException;
import dev.hasp.client.error.RefusedException;
import dev.hasp.client.error.UntrustedException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class ConfirmedValueTest {
    private static final RuntimeException OUTAGE = new NoAnswerException(ErrorCode.UNAVAILABLE, "down", null);

    private final Queue<Runnable> loads = new ArrayDeque<>();
    private Instant now = Instant.EPOCH;
    private int calls;
    private @Nullable RuntimeException failure;
    private Freshness freshness = freshness(Duration.ZERO);

    @Test
    void manyCallersShareOneLoadWhichHoldsForTwoSeconds() {
        ConfirmedValue<Integer> value = value();
        List<CompletableFuture<Integer>> callers =
                Stream.generate(value::get).limit(1000).toList();
        runLoads();
        assertThat(callers).allSatisfy(caller -> assertThat(caller).isCompletedWithValue(1));

        now = now.plusMillis(1999);
        assertThat(value.get()).isCompletedWithValue(1);
        now = now.plusMillis(1);
        assertThat(read(value)).isEqualTo(2);
    }

    @Test
    void aRenewalKeepsNobodyWaiting() {
        ConfirmedValue<Integer> value = value();
        read(value);
        now = now.plusMillis(1500);
        value.renew();
        assertThat(value.get()).isCompletedWithValue(1);
        runLoads();
        assertThat(value.get()).isCompletedWithValue(2);
    }

    @Test
    void aLoadFromBeforeAnExpiryAnswersNoLaterCaller() {
        ConfirmedValue<Integer> value = value();
        CompletableFuture<Integer> before = value.get();
        freshness.expire();

        assertThat(read(value)).isEqualTo(2);
        assertThat(before).isCompletedWithValue(1);
    }

    @Test
    void aClockThatGoesBackConfirmsNothing() {
        ConfirmedValue<Integer> value = value();
        read(value);
        now = now.minusSeconds(3600);
        assertThat(read(value)).isEqualTo(2);
    }

    @Test
    void anOutageFailsEveryCallerWithOneCallASecond() {
        ConfirmedValue<Integer> value = value();
        read(value);
        failure = OUTAGE;
        now = now.plusSeconds(2);
        for (int i = 0; i < 10; i++) {
            assertThatThrownBy(() -> read(value)).isSameAs(OUTAGE);
        }
        assertThat(calls).isEqualTo(2);
    }

    @Test
    void aStaleValueIsServedOnlyForAsLongAsAllowed() {
        freshness = freshness(Duration.ofHours(1));
        ConfirmedValue<Integer> value = value();
        read(value);
        failure = OUTAGE;
        now = now.plusSeconds(3600);
        assertThat(read(value)).isEqualTo(1);
        assertThat(value.isStale()).isTrue();

        now = now.plusSeconds(2);
        assertThatThrownBy(() -> read(value)).isSameAs(OUTAGE);
    }

    @Test
    void whatWasRefusedOrForgedIsNeverServedStale() {
        freshness = freshness(Duration.ofHours(1));
        for (RuntimeException verdict :
                List.of(new RefusedException(ErrorCode.FORBIDDEN, "no"), new UntrustedException("forged"))) {
            failure = null;
            ConfirmedValue<Integer> value = value();
            read(value);
            for (RuntimeException next : List.of(verdict, OUTAGE)) {
                failure = next;
                now = now.plusSeconds(2);
                assertThatThrownBy(() -> read(value)).isSameAs(next);
            }
        }
    }

    private int read(ConfirmedValue<Integer> value) {
        CompletableFuture<Integer> result = value.get();
        runLoads();
        return VaultCache.await(result);
    }

    private void runLoads() {
        while (!loads.isEmpty()) {
            loads.remove().run();
        }
    }

    private ConfirmedValue<Integer> value() {
        return new ConfirmedValue<>(
                before -> {
                    calls++;
                    if (failure != null) {
                        throw failure;
                    }
                    return calls;
                },
                loads::add,
                freshness);
    }

    private Freshness freshness(Duration serveStale) {
        InstantSource time = () -> now;
        return new Freshness(time.withZone(ZoneOffset.UTC), serveStale);
    }
}
