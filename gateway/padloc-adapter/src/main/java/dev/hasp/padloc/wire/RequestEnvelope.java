package dev.hasp.padloc.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import dev.hasp.api.json.BadJsonException;
import dev.hasp.api.json.Json;
import dev.hasp.service.http.JsonLimits;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A request's envelope.
 *
 * @param params exactly as they were sent, since the signature covers those bytes
 * @param holdsStoredVault whether the parameter is a vault that has an id, as only that of {@code updateVault} is
 */
@SuppressWarnings("ArrayRecordComponent") // It can hold a whole vault, and is never compared.
public record RequestEnvelope(
        String method,
        byte[] params,
        boolean holdsStoredVault,
        DeviceInfo device,
        @Nullable RequestAuthentication auth,
        String version) {

    /** Anyone can send a body, so no other member is kept, and no name is remembered to look for a repeat. */
    private static final Set<String> PARTS = Set.of("params", "device", "auth");

    private static final int MAX_SMALL_PART = 16 * 1024;

    private static final JsonFactory JSON = JsonFactory.builder()
            .streamReadConstraints(
                    StreamReadConstraints.builder().maxNestingDepth(32).build())
            .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
            .build();

    /** Only finds where {@code params} lie: nothing is built from them until the signature has been checked. */
    public static RequestEnvelope read(byte[] body) {
        Map<String, byte[]> parts = new HashMap<>();
        Map<String, String> words = new HashMap<>();
        boolean holdsStoredVault = false;
        try (JsonParser json = JSON.createParser(body)) {
            require(body.length > 1 && body[1] != 0 && body[0] == '{' && json.nextToken() == JsonToken.START_OBJECT);
            for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
                JsonToken value = json.nextToken();
                require(!parts.containsKey(name) && !words.containsKey(name));
                if (value.isStructStart()) {
                    int start = (int) json.currentTokenLocation().getByteOffset();
                    if (name.equals("params") && value == JsonToken.START_ARRAY) {
                        holdsStoredVault = skipParams(json);
                    } else {
                        json.skipChildren();
                    }
                    int end = (int) json.currentLocation().getByteOffset();
                    if (PARTS.contains(name)) {
                        require(name.equals("params") || end - start <= MAX_SMALL_PART);
                        parts.put(name, Arrays.copyOfRange(body, start, end));
                    }
                } else if (value == JsonToken.VALUE_STRING && (name.equals("method") || name.equals("version"))) {
                    words.put(name, json.getText());
                }
            }
            require(json.nextToken() == null);
            return of(words, parts, holdsStoredVault);
        } catch (IOException | BadJsonException e) {
            throw notAnEnvelope();
        }
    }

    /** The method of a body whose end has not arrived. An app names it first. */
    public static Optional<String> methodOf(byte[] start) {
        try (JsonParser json = JSON.createParser(start)) {
            return json.nextToken() == JsonToken.START_OBJECT && "method".equals(json.nextFieldName())
                    ? Optional.ofNullable(json.nextTextValue())
                    : Optional.empty();
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    /** The method's one parameter, if it was given. */
    public <T> Optional<T> optionalParam(Class<T> type) {
        JsonLimits.check(params);
        try {
            Object[] given = (Object[]) Json.readAs(params, type.arrayType());
            return given.length == 0 ? Optional.empty() : Optional.ofNullable(type.cast(given[0]));
        } catch (BadJsonException e) {
            throw PadlocError.BAD_REQUEST.because("params" + e.getMessage());
        }
    }

    /** Whether this id is the one parameter, spelled as an app spells it. */
    public boolean namesOnly(UUID id) {
        return Arrays.equals(params, ("[\"" + id + "\"]").getBytes(UTF_8));
    }

    @Override
    public String toString() {
        return "Request[***]";
    }

    /** Goes to the end of the array, and tells whether it holds a vault that has an id. */
    private static boolean skipParams(JsonParser json) throws IOException {
        boolean isVault = false;
        boolean hasId = false;
        for (JsonToken param = json.nextToken(); param != JsonToken.END_ARRAY; param = json.nextToken()) {
            if (param != JsonToken.START_OBJECT) {
                json.skipChildren();
                continue;
            }
            for (String member = json.nextFieldName(); member != null; member = json.nextFieldName()) {
                boolean isText = json.nextToken() == JsonToken.VALUE_STRING;
                isVault |= isText && member.equals("kind") && json.getText().equals("vault");
                hasId |= isText && member.equals("id") && json.getTextLength() > 0;
                json.skipChildren();
            }
        }
        return isVault && hasId;
    }

    private static RequestEnvelope of(Map<String, String> words, Map<String, byte[]> parts, boolean holdsStoredVault) {
        String method = words.get("method");
        byte[] params = parts.get("params");
        if (method == null || params == null || params[0] != '[') {
            throw notAnEnvelope();
        }
        byte[] device = parts.get("device");
        byte[] auth = parts.get("auth");
        return new RequestEnvelope(
                method,
                params,
                holdsStoredVault,
                device == null ? new DeviceInfo(null, null) : Json.read(device, DeviceInfo.class),
                auth == null ? null : Json.read(auth, RequestAuthentication.class),
                words.getOrDefault("version", ""));
    }

    private static void require(boolean condition) {
        if (!condition) {
            throw notAnEnvelope();
        }
    }

    private static PadlocException notAnEnvelope() {
        return PadlocError.INVALID_REQUEST.because("the body is not a request of a Padloc app");
    }
}
