package dev.hasp.service.answer;

import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.ext.Provider;
import org.jboss.resteasy.reactive.server.core.ResteasyReactiveRequestContext;

/** Starts an {@link EventStream}, and keeps its request open until it is over. */
@Provider
public class EventStreamWriter extends DirectWriter<EventStream> {

    public EventStreamWriter() {
        super(EventStream.class);
    }

    @Override
    void write(EventStream stream, RoutingContext http, ResteasyReactiveRequestContext call) {
        if (!http.response().closed()) {
            call.suspend();
            http.addEndHandler(ended -> http.vertx().runOnContext(later -> call.resume()));
            stream.start();
        }
    }
}
