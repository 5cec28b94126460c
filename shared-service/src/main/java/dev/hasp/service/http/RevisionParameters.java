package dev.hasp.service.http;

import dev.hasp.api.resource.Revision;
import jakarta.ws.rs.ext.ParamConverter;
import jakarta.ws.rs.ext.ParamConverterProvider;
import jakarta.ws.rs.ext.Provider;
import java.lang.annotation.Annotation;
import java.lang.reflect.Type;
import org.jspecify.annotations.Nullable;

/** Reads a {@link Revision} parameter as the entity tag that {@code If-Match} carries. */
@Provider
public class RevisionParameters implements ParamConverterProvider {

    @Override
    public <T> @Nullable ParamConverter<T> getConverter(Class<T> type, Type genericType, Annotation[] annotations) {
        if (type != Revision.class) {
            return null;
        }
        return new ParamConverter<>() {
            @Override
            public T fromString(String entityTag) {
                return type.cast(Revision.fromString(entityTag));
            }

            @Override
            public String toString(T revision) {
                return ((Revision) revision).entityTag();
            }
        };
    }
}
