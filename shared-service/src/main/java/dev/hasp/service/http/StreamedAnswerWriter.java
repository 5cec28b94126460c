package dev.hasp.service.http;

import dev.hasp.api.error.ProblemException;
import dev.hasp.service.context.Steps;
import io.smallrye.mutiny.Uni;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.MultivaluedMap;
import jakarta.ws.rs.ext.Provider;
import java.io.OutputStream;
import java.lang.annotation.Annotation;
import java.lang.reflect.Type;
import java.util.stream.IntStream;
import org.jboss.logging.Logger;
import org.jboss.resteasy.reactive.server.core.ResteasyReactiveRequestContext;
import org.jboss.resteasy.reactive.server.spi.ResteasyReactiveResourceInfo;
import org.jboss.resteasy.reactive.server.spi.ServerMessageBodyWriter;
import org.jboss.resteasy.reactive.server.spi.ServerRequestContext;

/** Sends a {@link StreamedAnswer}, and fetches no piece before the one ahead of it has left. */
@Provider
public class StreamedAnswerWriter implements ServerMessageBodyWriter<StreamedAnswer> {

    private static final Logger LOG = Logger.getLogger(StreamedAnswerWriter.class);

    @Override
    public boolean isWriteable(
            Class<?> type, Type genericType, ResteasyReactiveResourceInfo target, MediaType mediaType) {
        return type == StreamedAnswer.class;
    }

    @Override
    public boolean isWriteable(Class<?> type, Type genericType, Annotation[] annotations, MediaType mediaType) {
        return type == StreamedAnswer.class;
    }

    @Override
    public void writeResponse(StreamedAnswer answer, Type genericType, ServerRequestContext context) {
        var call = (ResteasyReactiveRequestContext) context;
        RoutingContext http = call.serverRequest().unwrap(RoutingContext.class);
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

    /** Only a writer interceptor leads here, and there is none. */
    @Override
    public void writeTo(
            StreamedAnswer answer,
            Class<?> type,
            Type genericType,
            Annotation[] annotations,
            MediaType mediaType,
            MultivaluedMap<String, Object> headers,
            OutputStream body) {
        throw new UnsupportedOperationException("a streamed answer cannot be written to a blocking stream");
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
