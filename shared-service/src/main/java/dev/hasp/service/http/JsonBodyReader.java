package dev.hasp.service.http;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.json.BadJsonException;
import dev.hasp.api.json.Json;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.MultivaluedMap;
import jakarta.ws.rs.ext.MessageBodyReader;
import jakarta.ws.rs.ext.Provider;
import java.io.IOException;
import java.io.InputStream;
import java.lang.annotation.Annotation;
import java.lang.reflect.Type;

/** Turns a JSON body, which {@link RouteGate} has already put in memory, into the route's record. */
@Provider
@Consumes(MediaType.APPLICATION_JSON)
public class JsonBodyReader implements MessageBodyReader<Object> {

    @Override
    public boolean isReadable(Class<?> type, Type genericType, Annotation[] annotations, MediaType mediaType) {
        return type.isRecord();
    }

    @Override
    public Object readFrom(
            Class<Object> type,
            Type genericType,
            Annotation[] annotations,
            MediaType mediaType,
            MultivaluedMap<String, String> headers,
            InputStream body)
            throws IOException {
        try {
            return Json.read(body.readAllBytes(), type);
        } catch (BadJsonException e) {
            throw (e.isMalformed() ? ErrorCode.MALFORMED_JSON : ErrorCode.INVALID_REQUEST)
                    .because(String.valueOf(e.getMessage()));
        }
    }
}
