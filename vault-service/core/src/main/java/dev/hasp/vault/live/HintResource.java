package dev.hasp.vault.live;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.live.Hint;
import dev.hasp.api.live.HintApi;
import dev.hasp.api.resource.Ids;
import dev.hasp.service.answer.EventStream;
import dev.hasp.service.context.VertxContexts;
import dev.hasp.service.http.CurrentRequest;
import dev.hasp.service.http.RequestBodies;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Vertx;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.List;

/** Serves {@link HintApi}. */
@Singleton
public class HintResource implements HintApi {

    /** Just past the time for which a replica may take a revoked session for live. */
    private static final Duration FIRST_HEARTBEAT = Duration.ofMillis(2500);

    /** An hour's worth. The end spreads streams over new replicas, and frees the place of a client that has vanished. */
    private static final int HEARTBEATS = 240;

    private final CurrentRequest request;
    private final RoutingContext http;
    private final HintStreams listeners;
    private final NoticeIntake notices;
    private final HintDelivery delivery;
    private final VertxContexts contexts;
    private final Vertx vertx;
    private final SecureRandom random;

    HintResource(
            CurrentRequest request,
            RoutingContext http,
            HintStreams listeners,
            NoticeIntake notices,
            HintDelivery delivery,
            VertxContexts contexts,
            Vertx vertx,
            SecureRandom random) {
        this.request = request;
        this.http = http;
        this.listeners = listeners;
        this.notices = notices;
        this.delivery = delivery;
        this.contexts = contexts;
        this.vertx = vertx;
        this.random = random;
    }

    @Override
    public Uni<Response> streamChanges() {
        // It would count against the memory for bodies for as long as the stream lasts.
        if (RequestBodies.length(http.request()).orElse(1) > 0) {
            throw ErrorCode.INVALID_REQUEST.because("this route takes no body");
        }
        var listener =
                new HintStream(request.caller(), new EventStream(http, new Hint(Hint.OPEN, Ids.generate(random))));
        listeners.add(listener);
        var heartbeat = new Heartbeat(listener);
        heartbeat.beatAfter(FIRST_HEARTBEAT, HEARTBEATS);
        http.addEndHandler(ended -> heartbeat.stop());
        return notices.listening()
                .replaceWith(() -> Response.ok(listener.stream(), jakarta.ws.rs.core.MediaType.SERVER_SENT_EVENTS)
                        .build());
    }

    /** Each heartbeat looks the session up, so a stream also ends with a session that expires. */
    private final class Heartbeat {

        private final HintStream listener;
        private volatile long timer;

        Heartbeat(HintStream listener) {
            this.listener = listener;
        }

        void beatAfter(Duration pause, int left) {
            timer = vertx.setTimer(pause.toMillis(), due -> {
                if (left == 0 || listener.stream().isOver()) {
                    stop();
                } else {
                    beatAfter(Hint.HEARTBEAT_INTERVAL, left - 1);
                    contexts.fresh(() -> delivery.tell(listener, List.of(Hint.HEARTBEAT)))
                            .subscribe()
                            .with(sent -> {}, failure -> stop());
                }
            });
        }

        void stop() {
            vertx.cancelTimer(timer);
            listeners.drop(listener);
        }
    }
}
