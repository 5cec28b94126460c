package dev.hasp.service.notice;

import dev.hasp.api.resource.Ids;
import dev.hasp.service.context.VertxContexts;
import dev.hasp.service.database.Sql;
import io.quarkus.runtime.ShutdownEvent;
import io.vertx.core.Vertx;
import jakarta.annotation.PostConstruct;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.Reception;
import jakarta.inject.Singleton;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Where a service announces its changes. The first notice after a pause leaves at once, and those that follow share a few
 * batches a second, so what notices cost does not grow with the writes.
 */
@Singleton
public class ChangeNotices {
    private static final Logger LOG = Logger.getLogger(ChangeNotices.class);
    private static final Duration BETWEEN_BATCHES = Duration.ofMillis(250);
    private static final Duration LAST_BATCH = Duration.ofSeconds(2);

    private final NoticeRoutes routes;
    private final VertxContexts contexts;
    private final Vertx vertx;
    private final UUID sender;
    private final NoticeQueue queue = new NoticeQueue();
    private final CountDownLatch finished = new CountDownLatch(1);
    private volatile Consumer<ChangeNotice> inProcess = notice -> {};
    private boolean sending;
    private boolean failing;
    private boolean stopping;

    ChangeNotices(NoticeRoutes routes, VertxContexts contexts, Vertx vertx, SecureRandom random) {
        this.routes = routes;
        this.contexts = contexts;
        this.vertx = vertx;
        this.sender = Ids.generate(random);
    }

    /** Call it once the change is made. The notice leaves if the work is committed, and holds up nothing. */
    public void announce(Sql sql, ChangeNotice notice) {
        sql.afterCommit(() -> {
            if (routes.leadNowhere()) {
                inProcess.accept(notice);
            } else {
                send(notice.line());
            }
        });
    }

    /** The listener gets this process's notices if no route would bring them to it. */
    public void listenInProcess(Consumer<ChangeNotice> listener) {
        inProcess = listener;
    }

    @PostConstruct
    void start() {
        if (!routes.leadNowhere()) {
            vertx.setPeriodic(1, NoticeGaps.BEAT.toMillis(), timer -> beat());
        }
    }

    /** The requests have ended by now. If the last batch fails, the listeners take this for a crash. */
    void stop(@Observes(notifyObserver = Reception.IF_EXISTS) ShutdownEvent event) throws InterruptedException {
        if (routes.leadNowhere()) {
            return;
        }
        synchronized (this) {
            stopping = true;
            send(NoticeGaps.STOPPED + sender);
        }
        if (!finished.await(LAST_BATCH.toMillis(), TimeUnit.MILLISECONDS)) {
            LOG.debug("The last notices of changes were not sent");
        }
    }

    private synchronized void beat() {
        if (!stopping) {
            send(NoticeGaps.ALIVE + sender);
        }
    }

    private synchronized void send(String line) {
        queue.add(line);
        if (!sending) {
            nextBatch();
        }
    }

    private synchronized void nextBatch() {
        sending = !queue.isEmpty();
        if (sending) {
            List<String> batch = queue.takeAll();
            contexts.fresh(() -> routes.send(batch))
                    .subscribe()
                    .with(done -> ended(batch, null), failure -> ended(batch, failure));
        }
    }

    private synchronized void ended(List<String> batch, @Nullable Throwable failure) {
        if (stopping && (failure != null || queue.isEmpty())) {
            finished.countDown();
            return;
        }
        if (failure != null) {
            queue.putBack(batch);
            if (!failing) {
                LOG.warnf("Notices of changes cannot be sent, and wait: %s", failure.toString());
            }
        }
        failing = failure != null;
        vertx.setTimer(BETWEEN_BATCHES.toMillis(), due -> nextBatch());
    }
}
