package dev.hasp.cluster.calls;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.error.Problem;
import dev.hasp.api.error.ProblemException;
import dev.hasp.api.json.Json;
import dev.hasp.crypto.Sha256;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A call on the wire: its arguments as a JSON array, and an answer that holds a value, a refusal or neither. */
final class CallFormat {
    static final String PATH = "/internal/v1/";
    static final String NONCE_HEADER = "Hasp-Nonce";

    /** A refusal travels inside a 200, so that no failure of the call itself can pass for one that a user should see. */
    private record Answer(
            @Nullable JsonNode value, @Nullable Problem refusal) {}

    private record Value(@Nullable Object value) {}

    private CallFormat() {}

    /** Names one question to one route. */
    static String question(String route, byte[] arguments) {
        return route + " " + Sha256.of(arguments).toBase64();
    }

    static @Nullable Object[] readArguments(Method call, byte[] json) {
        JsonNode given = Json.read(json, JsonNode.class);
        Type[] types = call.getGenericParameterTypes();
        return IntStream.range(0, types.length)
                .mapToObj(i -> given.hasNonNull(i) ? Json.readAs(Json.write(given.get(i)), types[i]) : null)
                .toArray();
    }

    static String writeValue(@Nullable Object result) {
        return Json.writeText(new Value(result instanceof Optional<?> optional ? optional.orElse(null) : result));
    }

    static String writeRefusal(ProblemException refusal) {
        return Json.writeText(new Answer(null, refusal.toProblem()));
    }

    /** @throws ProblemException the refusal that the answer holds. One that only a later release knows counts as forbidden */
    static @Nullable Object readAnswer(Method call, String json) {
        Answer answer = Json.read(json, Answer.class);
        if (answer.refusal() != null) {
            throw ErrorCode.of(answer.refusal().code())
                    .orElse(ErrorCode.FORBIDDEN)
                    .because(answer.refusal().detail());
        }
        Optional<byte[]> value = Optional.ofNullable(answer.value())
                .filter(node -> !node.isNull())
                .map(Json::write);
        Type type = firstArgument(call.getGenericReturnType());
        if (type instanceof ParameterizedType generic && generic.getRawType() == Optional.class) {
            return value.map(bytes -> Json.readAs(bytes, firstArgument(generic)));
        }
        return type == Void.class ? null : Json.readAs(value.orElseThrow(), type);
    }

    private static Type firstArgument(Type generic) {
        return ((ParameterizedType) generic).getActualTypeArguments()[0];
    }
}
