package dev.hasp.service.answer;

import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.MultivaluedMap;
import java.io.OutputStream;
import java.lang.annotation.Annotation;
import java.lang.reflect.Type;
import org.jboss.resteasy.reactive.server.core.ResteasyReactiveRequestContext;
import org.jboss.resteasy.reactive.server.spi.ResteasyReactiveResourceInfo;
import org.jboss.resteasy.reactive.server.spi.ServerMessageBodyWriter;
import org.jboss.resteasy.reactive.server.spi.ServerRequestContext;

/** Writes one kind of body straight to the connection, at its own pace, where JAX-RS would offer a blocking stream. */
abstract class DirectWriter<T> implements ServerMessageBodyWriter<T> {
    private final Class<T> kind;

    DirectWriter(Class<T> kind) {
        this.kind = kind;
    }

    /** To keep the request open, suspend the call, and resume it once the body has ended. */
    abstract void write(T body, RoutingContext http, ResteasyReactiveRequestContext call);

    @Override
    public boolean isWriteable(
            Class<?> type, Type genericType, ResteasyReactiveResourceInfo target, MediaType mediaType) {
        return type == kind;
    }

    @Override
    public boolean isWriteable(Class<?> type, Type genericType, Annotation[] annotations, MediaType mediaType) {
        return type == kind;
    }

    @Override
    public void writeResponse(T body, Type genericType, ServerRequestContext context) {
        var call = (ResteasyReactiveRequestContext) context;
        write(body, call.serverRequest().unwrap(RoutingContext.class), call);
    }

    /** Only a writer interceptor leads here, and there is none. */
    @Override
    public void writeTo(
            T body,
            Class<?> type,
            Type genericType,
            Annotation[] annotations,
            MediaType mediaType,
            MultivaluedMap<String, Object> headers,
            OutputStream stream) {
        throw new UnsupportedOperationException(kind.getSimpleName() + " cannot be written to a blocking stream");
    }
}
