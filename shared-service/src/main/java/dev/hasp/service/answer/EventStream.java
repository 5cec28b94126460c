package dev.hasp.service.answer;

import dev.hasp.api.json.Json;
import dev.hasp.crypto.http.EventSignatures;
import dev.hasp.service.http.RequestBodies;
import dev.hasp.service.http.SignedRequest;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.RoutingContext;

/**
 * The body of an answer that goes on until one side ends it: Server-Sent Events, each signed as {@link EventSignatures}
 * describes. Any thread may call it, and the work is done on the request's event loop.
 */
public final class EventStream {

    private final HttpServerRequest request;
    private final Context context;
    private final EventSignatures signatures;
    private final Object first;
    private volatile boolean over;
    private boolean started;

    /**
     * Call it at the start of a signed route's method, and return it as the entity.
     *
     * @param first the event that opens the stream, which must hold a random value
     */
    public EventStream(RoutingContext http, Object first) {
        SignedRequest signed = SignedRequest.of(http).orElseThrow();
        this.request = http.request();
        this.context = Vertx.currentContext();
        this.signatures = new EventSignatures(signed.signature(), signed.key());
        this.first = first;
    }

    /** Drops what comes before the stream has started. */
    public void send(Object event) {
        context.runOnContext(now -> write(event));
    }

    public void end() {
        over = true;
        context.runOnContext(now -> finish());
    }

    public boolean isOver() {
        return over || request.response().closed() || request.response().ended();
    }

    void start() {
        started = true;
        // nginx would otherwise hold the events back until its buffer is full.
        request.response().setChunked(true).putHeader("X-Accel-Buffering", "no");
        write(first);
        if (over) {
            finish();
        }
    }

    private void write(Object event) {
        if (!started || isOver()) {
            return;
        }
        if (request.response().writeQueueFull()) {
            end();
            return;
        }
        String data = Json.writeText(event);
        request.response().write("id: " + signatures.sign(data) + "\ndata: " + data + "\n\n");
    }

    /** A client that does not read would never get to the end, and would keep what is queued for it in memory. */
    private void finish() {
        HttpServerResponse response = request.response();
        if (!started || response.closed() || response.ended()) {
            return;
        }
        if (response.writeQueueFull()) {
            RequestBodies.breakOff(request);
        } else {
            response.end();
        }
    }
}
