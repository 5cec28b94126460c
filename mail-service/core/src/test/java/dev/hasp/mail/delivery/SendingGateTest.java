package dev.hasp.mail.delivery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hasp.mail.delivery.SendingGate.Turn;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class SendingGateTest {
    @AutoClose
    private static final Vertx VERTX = Vertx.vertx();

    private static final Optional<SmtpFailure> SENT = Optional.empty();
    private static final Optional<SmtpFailure> BAD_LOGIN = Optional.of(new SmtpFailure(FailureCause.LOGIN, "535 No"));

    private final AtomicReference<Instant> now = new AtomicReference<>(Instant.EPOCH);
    private final Clock clock = ((InstantSource) now::get).withZone(ZoneOffset.UTC);
    private final SendingGate gate = new SendingGate(VERTX, clock, Duration.ofHours(1));

    @Test
    void thePauseDoublesUpToAMinuteAndStartsOverAfterASuccess() {
        for (int seconds : List.of(2, 4, 8, 16, 32, 60, 60)) {
            gate.leave(gate.enter().result(), BAD_LOGIN);
            assertPausedFor(seconds);
        }
        gate.leave(gate.enter().result(), SENT);

        gate.leave(gate.enter().result(), BAD_LOGIN);
        assertPausedFor(2);
    }

    @Test
    void mailsThatWereUnderWayNeitherLengthenNorEndAPause() {
        List<Future<Turn>> mails = enter(gate, SendingGate.MAX_CONNECTIONS + 1);

        gate.leave(mails.get(0).result(), BAD_LOGIN);
        gate.leave(mails.get(1).result(), BAD_LOGIN);
        gate.leave(mails.get(2).result(), SENT);

        assertThat(mails.get(SendingGate.MAX_CONNECTIONS).cause()).hasMessageContaining("535 No");
        assertPausedFor(2);
        assertThat(gate.enter().succeeded()).isTrue();
    }

    @Test
    void afterAPauseOneMailGoesFirst() {
        gate.leave(gate.enter().result(), BAD_LOGIN);
        assertPausedFor(2);

        List<Future<Turn>> mails = enter(gate, 3);
        assertThat(mails).extracting(Future::isComplete).containsExactly(true, false, false);

        gate.leave(mails.get(0).result(), SENT);
        assertThat(mails).allMatch(Future::succeeded);
    }

    @Test
    void aMailThatGetsNoTurnIsPutOffAndTakesNoneLater() {
        SendingGate hasty = new SendingGate(VERTX, clock, Duration.ofMillis(1));
        List<Future<Turn>> mails = enter(hasty, SendingGate.MAX_CONNECTIONS);

        assertThatThrownBy(hasty.enter().toCompletionStage().toCompletableFuture()::join)
                .hasMessageContaining("has not yet answered");

        hasty.leave(mails.get(0).result(), SENT);
        assertThat(hasty.enter().succeeded()).isTrue();
    }

    private void assertPausedFor(int seconds) {
        now.set(now.get().plusSeconds(seconds).minusMillis(1));
        assertThat(gate.enter().cause()).hasMessageContainingAll("paused", "535 No");
        now.set(now.get().plusMillis(1));
    }

    private static List<Future<Turn>> enter(SendingGate gate, int mails) {
        return Stream.generate(gate::enter).limit(mails).toList();
    }
}
