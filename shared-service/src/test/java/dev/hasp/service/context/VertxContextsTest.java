package dev.hasp.service.context;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.smallrye.mutiny.Uni;
import io.vertx.core.Vertx;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

class VertxContextsTest {
    private static final Vertx VERTX = Vertx.vertx();
    private static final Duration PATIENCE = Duration.ofMinutes(1);

    private final VertxContexts contexts = new VertxContexts(VERTX);

    @AfterAll
    static void stop() {
        VERTX.close().toCompletionStage().toCompletableFuture().join();
    }

    @Test
    void workThatIsInTimeGivesItsOwnOutcome() {
        RuntimeException failure = new IllegalStateException();

        assertThat(await(contexts.within(PATIENCE, Uni.createFrom().item("done"))))
                .isEqualTo("done");
        assertThatThrownBy(
                        () -> await(contexts.within(PATIENCE, Uni.createFrom().failure(failure))))
                .isSameAs(failure);
    }

    @Test
    void workThatIsLateFailsAndIsCancelled() {
        CompletableFuture<Boolean> cancelled = new CompletableFuture<>();
        Uni<Object> endless = Uni.createFrom().nothing().onCancellation().invoke(() -> cancelled.complete(true));

        assertThatThrownBy(() -> await(contexts.within(Duration.ofMillis(1), endless)))
                .hasCauseInstanceOf(TimeoutException.class);
        assertThat(cancelled).succeedsWithin(PATIENCE);
    }

    /** On an event loop, as in a server, so that the timer cannot fire before the work has begun. */
    private <T> T await(Uni<T> work) {
        return contexts.fresh(() -> work).await().indefinitely();
    }
}
