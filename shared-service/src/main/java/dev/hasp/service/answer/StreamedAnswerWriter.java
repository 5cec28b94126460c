package dev.hasp.service.answer;

import dev.hasp.api.error.ProblemException;
import dev.hasp.service.context.Steps;
import dev.hasp.service.http.RequestBodies;
import io.smallrye.mutiny.Uni;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.ext.Provider;
import java.util.stream.IntStream;
import org.jboss.logging.Logger;
import org.jboss.resteasy.reactive.server.core.ResteasyReactiveRequestContext;

/** Sends a {@link StreamedAnswer}, and fetches no piece before the one ahead of it has left. */
@Provider
public class StreamedAnswerWriter extends DirectWriter<StreamedAnswer> {

    private static final Logger LOG = Logger.getLogger(StreamedAnswerWriter.class);

    public StreamedAnswerWriter() {
        super(StreamedAnswer.class);
    }

    @Override
    void write(StreamedAnswer answer, RoutingContext http, ResteasyReactiveRequestContext call) {
        HttpServerResponse response = http.response();
        call.suspend();
        response.putHeader("Content-Length", Long.toString(answer.length()));
        Steps.each(
                        IntStream.range(0, answer.pieces()).boxed().toList(),
                        number -> answer.piece().apply(number).chain(piece -> send(response, piece)))
                .subscribe()
                .with(sent -> response.end().onComplete(ended -> call.resume()), failure -> {
                    breakOff(http, failure);
                    call.resume();
                });
    }

    private static Uni<Void> send(HttpServerResponse response, byte[] piece) {
        return Uni.createFrom()
                .emitter(sent -> response.write(Buffer.buffer(piece))
                        .onSuccess(sent::complete)
                        .onFailure(sent::fail));
    }

    /** The head has gone out, so only a broken connection can say that the body is not whole. */
    private static void breakOff(RoutingContext http, Throwable failure) {
        if (failure instanceof ProblemException) {
            LOG.warnf("An answer was broken off: %s", failure.getMessage());
        }
        RequestBodies.breakOff(http.request());
    }
}
