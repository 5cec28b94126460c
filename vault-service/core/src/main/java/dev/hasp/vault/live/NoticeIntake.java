package dev.hasp.vault.live;

import dev.hasp.service.context.Steps;
import dev.hasp.service.context.VertxContexts;
import dev.hasp.service.notice.ChangeNotice;
import dev.hasp.service.notice.ChangeNotices;
import dev.hasp.service.notice.NoticeGaps;
import dev.hasp.service.notice.NoticeRoutes;
import io.quarkus.runtime.ShutdownDelayInitiatedEvent;
import io.quarkus.runtime.StartupEvent;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Vertx;
import io.vertx.mutiny.sqlclient.Pool;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.security.SecureRandom;
import java.util.List;

/** Takes in notices by every route, and ends the streams whenever some may have been missed. */
@Singleton
class NoticeIntake {

    private final NoticeRoutes routes;
    private final HintDispatcher hints;
    private final HintStreams streams;
    private final NoticeGaps gaps;
    private final DatabaseListener database;
    private final TopicReception topic = new TopicReception();
    private List<HintStream> olderThanABeat = List.of();

    NoticeIntake(
            NoticeRoutes routes,
            HintDispatcher hints,
            HintStreams streams,
            Vertx vertx,
            VertxContexts contexts,
            Pool pool,
            SecureRandom random) {
        this.routes = routes;
        this.hints = hints;
        this.streams = streams;
        this.gaps = new NoticeGaps(hints::missed);
        this.database = new DatabaseListener(vertx, contexts, pool, this::receive, this::connectionLost, random);
    }

    void start(@Observes StartupEvent started, ChangeNotices own, Vertx vertx) {
        own.listenInProcess(hints::pass);
        routes.topic().ifPresent(followed -> followed.follow(this::receiveFromTopic));
        vertx.setPeriodic(NoticeGaps.BEAT.toMillis(), timer -> beat());
    }

    void stop(@Observes ShutdownDelayInitiatedEvent event) {
        database.stop();
    }

    /** Succeeds once notices are known to arrive. Add the stream first, so that any later loss reaches it. */
    Uni<Void> listening() {
        return Steps.when(routes.leadThroughDatabase(), database::listening);
    }

    private void receiveFromTopic(List<String> batch) {
        if (topic.hear() && routes.sharesSessions()) {
            hints.missed("Kafka is read again");
        }
        batch.forEach(this::receive);
    }

    private void receive(String line) {
        ChangeNotice.parse(line).ifPresentOrElse(hints::pass, () -> gaps.hear(line));
    }

    private void connectionLost(String cause) {
        if (routes.topic().isEmpty()) {
            // Their silence from now on is this replica's doing.
            gaps.forgetSenders();
        }
        hints.missed(cause);
    }

    private void beat() {
        gaps.beat();
        boolean silent = topic.beat();
        database.needsEverything(!topic.isSteady());
        if (silent && routes.sharesSessions()) {
            // No route leads here from the other replicas, so clients find their changes by comparing revisions.
            olderThanABeat.forEach(streams::drop);
        }
        olderThanABeat = routes.sharesSessions() ? streams.all() : List.of();
    }
}
