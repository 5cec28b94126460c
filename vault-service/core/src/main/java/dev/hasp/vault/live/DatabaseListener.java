package dev.hasp.vault.live;

import static java.util.Objects.requireNonNull;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.resource.Ids;
import dev.hasp.service.context.VertxContexts;
import dev.hasp.service.database.OwnConnection;
import dev.hasp.service.notice.NoticeRoutes;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.mutiny.sqlclient.Pool;
import io.vertx.mutiny.sqlclient.Tuple;
import io.vertx.pgclient.PgConnection;
import java.io.IOException;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Listens to the notices that come through PostgreSQL, from the first stream on. It delivers every one for as long as the
 * connection lasts, so losing that is a gap.
 */
final class DatabaseListener {

    private static final Duration PATIENCE = Duration.ofSeconds(10);

    /** Under this name it hears only what Kafka did not take, and the writes of the release before. */
    private static final String BESIDE_KAFKA = "hasp live changes beside Kafka";

    private final Vertx vertx;
    private final VertxContexts contexts;
    private final Pool pool;
    private final Consumer<String> lines;
    private final Consumer<String> onGap;
    private final SecureRandom random;
    private volatile boolean needsEverything = true;
    private @Nullable Subscription line;

    DatabaseListener(
            Vertx vertx,
            VertxContexts contexts,
            Pool pool,
            Consumer<String> lines,
            Consumer<String> onGap,
            SecureRandom random) {
        this.vertx = vertx;
        this.contexts = contexts;
        this.pool = pool;
        this.lines = lines;
        this.onGap = onGap;
        this.random = random;
    }

    /** What went only to Kafka just before this is needed again has been missed, so that too is a gap. */
    synchronized void needsEverything(boolean needed) {
        boolean wasSpared = !needsEverything;
        needsEverything = needed;
        if (needed && wasSpared && line != null) {
            line.lose(new IOException("nothing comes from Kafka"));
        }
    }

    private String name() {
        return needsEverything ? NoticeRoutes.DATABASE_LISTENER : BESIDE_KAFKA;
    }

    /** Succeeds once notices are known to arrive. */
    synchronized Uni<Void> listening() {
        if (line == null) {
            Subscription opened = new Subscription();
            line = opened;
            contexts.fresh(() -> Uni.createFrom().voidItem().invoke(opened::open))
                    .subscribe()
                    .with(done -> {}, opened::lose);
        }
        return VertxContexts.returning(
                Uni.createFrom().completionStage(line.ready.future().toCompletionStage()));
    }

    /** The connection is about to be closed, which is then no news. */
    synchronized void stop() {
        line = null;
    }

    private synchronized void forget(Subscription lost, Throwable cause) {
        if (lost.equals(line)) {
            line = null;
            onGap.accept(cause.toString());
        }
    }

    /** One connection, from its opening to its loss. */
    private final class Subscription {

        private final Promise<Void> ready = Promise.promise();
        private final String echo = "echo:" + Ids.generate(random);
        private volatile @Nullable PgConnection connection;

        /** The echo comes over another connection, which shows up a pooler that takes LISTEN and delivers nothing. */
        void open() {
            OwnConnection.open(vertx, name())
                    .compose(this::listen)
                    .onFailure(this::lose)
                    .onSuccess(listening -> pool.preparedQuery("select pg_notify($1, $2)")
                            .execute(Tuple.of(NoticeRoutes.CHANNEL, echo))
                            .subscribe()
                            .with(sent -> {}, this::lose));
            expect(ready.future());
        }

        private Future<?> listen(PgConnection opened) {
            connection = opened;
            if (ready.future().failed()) {
                return Future.failedFuture("it came too late");
            }
            opened.notificationHandler(notice -> receive(notice.getPayload()))
                    .exceptionHandler(this::lose)
                    .closeHandler(closed -> lose(new IOException("the connection was closed")));
            return opened.query("listen " + NoticeRoutes.CHANNEL).execute();
        }

        private void receive(String payload) {
            if (payload.equals(echo)) {
                ready.tryComplete();
            } else {
                lines.accept(payload);
            }
        }

        /** A connection that has silently died looks like a quiet one, so it is told its name again and again. */
        private void expect(Future<?> answer) {
            vertx.setTimer(PATIENCE.toMillis(), due -> {
                if (answer.succeeded()) {
                    expect(requireNonNull(connection)
                            .query("set application_name = '" + name() + "'")
                            .execute());
                } else {
                    lose(new IOException("nothing arrived for " + PATIENCE.toSeconds() + " s"));
                }
            });
        }

        void lose(Throwable cause) {
            forget(this, cause);
            ready.tryFail(ErrorCode.UNAVAILABLE.because(
                    "the server cannot follow changes just now; try again", Duration.ofSeconds(2)));
            PgConnection open = connection;
            if (open != null) {
                open.closeHandler(null).close();
            }
        }
    }
}
