package dev.hasp.service.openapi;

import com.fasterxml.jackson.annotation.JsonTypeName;
import com.fasterxml.jackson.annotation.JsonValue;
import dev.hasp.api.resource.Page;
import dev.hasp.api.resource.Unsigned;
import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.Secret;
import io.quarkus.smallrye.openapi.OpenApiFilter;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.OASFilter;
import org.eclipse.microprofile.openapi.models.OpenAPI;
import org.eclipse.microprofile.openapi.models.Operation;
import org.eclipse.microprofile.openapi.models.media.Schema;
import org.jboss.jandex.IndexView;
import org.jspecify.annotations.Nullable;

/**
 * Tells the document what the scanner cannot see in the contracts: which types travel as strings, which components are
 * required, and which routes need no signature.
 */
@OpenApiFilter(stages = OpenApiFilter.RunStage.BUILD)
public class ContractSchemas implements OASFilter {
    private final Map<String, Class<?>> types = new HashMap<>();
    private final Set<String> unsigned = new HashSet<>();

    public ContractSchemas(IndexView index) throws ClassNotFoundException {
        for (var path : index.getAnnotations(jakarta.ws.rs.Path.class)) {
            if (path.target() instanceof org.jboss.jandex.ClassInfo contract) {
                for (Method route : Class.forName(contract.name().toString(), false, Unsigned.class.getClassLoader())
                        .getMethods()) {
                    collect(route.getGenericReturnType());
                    Stream.of(route.getGenericParameterTypes()).forEach(this::collect);
                    if (route.isAnnotationPresent(Unsigned.class)) {
                        unsigned.add(route.getName());
                    }
                }
            }
        }
    }

    @Override
    public Operation filterOperation(Operation operation) {
        return unsigned.contains(operation.getOperationId()) ? operation.security(List.of()) : operation;
    }

    @Override
    public void filterOpenAPI(OpenAPI document) {
        Map<String, Schema> schemas = new TreeMap<>();
        document.getComponents().getSchemas().forEach((name, schema) -> {
            Class<?> type = types.get(name);
            if (type != null || name.startsWith(Page.class.getSimpleName())) {
                schemas.put(name, describe(type == null ? Page.class : type, schema));
            }
        });
        document.getComponents().setSchemas(schemas);
    }

    private static Schema describe(Class<?> type, Schema scanned) {
        Optional<Class<?>> value = jsonValue(type);
        if (value.isPresent()) {
            Schema text = OASFactory.createSchema().addType(Schema.SchemaType.STRING);
            boolean bytes = Stream.of(type, value.get()).anyMatch(kind -> kind == Bytes.class || kind == Secret.class);
            return bytes ? text.contentEncoding("base64url") : text;
        }
        JsonTypeName name = type.getAnnotation(JsonTypeName.class);
        if (name != null) {
            scanned.addProperty(
                            "type",
                            OASFactory.createSchema()
                                    .addType(Schema.SchemaType.STRING)
                                    .constValue(name.value()))
                    .addRequired("type");
        }
        if (type.isSealed()) {
            return OASFactory.createSchema().oneOf(variants(type).toList());
        }
        if (type.isRecord()) {
            Stream.of(type.getRecordComponents())
                    .filter(component -> !component.getAnnotatedType().isAnnotationPresent(Nullable.class))
                    .forEach(component -> scanned.addRequired(component.getName()));
        }
        return scanned;
    }

    private static Stream<Schema> variants(Class<?> type) {
        return type.isSealed()
                ? Stream.of(type.getPermittedSubclasses()).flatMap(ContractSchemas::variants)
                : Stream.of(OASFactory.createSchema().ref(type.getSimpleName()));
    }

    private void collect(Type type) {
        if (type instanceof ParameterizedType generic) {
            Stream.of(generic.getActualTypeArguments()).forEach(this::collect);
        } else if (type instanceof Class<?> plain && types.putIfAbsent(plain.getSimpleName(), plain) == null) {
            if (plain.isRecord() && jsonValue(plain).isEmpty()) {
                Stream.of(plain.getRecordComponents())
                        .map(RecordComponent::getGenericType)
                        .forEach(this::collect);
            } else if (plain.isSealed()) {
                Stream.of(plain.getPermittedSubclasses()).forEach(this::collect);
            }
        }
    }

    private static Optional<Class<?>> jsonValue(Class<?> type) {
        return type.isEnum()
                ? Optional.empty()
                : Stream.of(type.getMethods())
                        .filter(method -> method.isAnnotationPresent(JsonValue.class))
                        .findFirst()
                        .map(Method::getReturnType);
    }
}
