package dev.hasp.vault.live;

import dev.hasp.service.context.VertxContexts;
import dev.hasp.service.notice.ChangeNotice;
import io.micrometer.core.instrument.Metrics;
import io.vertx.core.Vertx;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jboss.logging.Logger;

/**
 * Turns notices into hints, one round at a time and after the writes have been answered. Notices that repeat while a
 * round runs count once, so a burst of writes costs a few rounds.
 */
@Singleton
class HintDispatcher {

    private static final Logger LOG = Logger.getLogger(HintDispatcher.class);
    private static final Duration BETWEEN_ROUNDS = Duration.ofMillis(50);
    private static final int NOTICES_PER_ROUND = 200;
    private static final int MAX_WAITING = 20_000;

    private final HintStreams listeners;
    private final HintDelivery delivery;
    private final VertxContexts contexts;
    private final Vertx vertx;
    private final Set<ChangeNotice> waiting = new LinkedHashSet<>();
    private boolean running;

    HintDispatcher(HintStreams listeners, HintDelivery delivery, VertxContexts contexts, Vertx vertx) {
        this.listeners = listeners;
        this.delivery = delivery;
        this.contexts = contexts;
        this.vertx = vertx;
    }

    synchronized void pass(ChangeNotice notice) {
        if (listeners.isEmpty()) {
            return;
        }
        if (notice.hint().kind().equals(ChangeNotice.SESSION)) {
            listeners.all().stream()
                    .filter(listener -> listener.caller()
                            .session()
                            .uuid()
                            .equals(notice.hint().id()))
                    .forEach(listeners::drop);
        } else if (waiting.add(notice) && waiting.size() > MAX_WAITING) {
            waiting.clear();
            missed("more than " + MAX_WAITING + " were waiting");
        } else if (!running) {
            nextRound();
        }
    }

    private synchronized void nextRound() {
        List<ChangeNotice> round = waiting.stream().limit(NOTICES_PER_ROUND).toList();
        round.forEach(waiting::remove);
        running = !round.isEmpty();
        if (running) {
            contexts.fresh(() -> delivery.tell(round))
                    .onTermination()
                    .invoke(() -> vertx.setTimer(BETWEEN_ROUNDS.toMillis(), due -> nextRound()))
                    .subscribe()
                    .with(told -> {}, failure -> missed(failure.toString()));
        }
    }

    /** Each client connects again and compares revisions. */
    void missed(String cause) {
        if (!listeners.isEmpty()) {
            LOG.warnf("Notices may have been missed, so every stream of changes was ended: %s", cause);
            Metrics.counter("hasp.notice.gaps").increment();
            listeners.dropAll();
        }
    }
}
