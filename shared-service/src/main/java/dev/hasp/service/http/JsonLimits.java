package dev.hasp.service.http;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import dev.hasp.api.error.ErrorCode;
import java.io.IOException;

/** Bounds what reading a body can build. A few bytes of JSON can stand for an object that takes fifty. */
public final class JsonLimits {

    private static final int MAX_TOKENS = 1_000_000;
    private static final int MAX_MEMBERS = 1_000;

    private static final JsonFactory JSON = JsonFactory.builder()
            .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
            .build();

    private JsonLimits() {}

    /** @throws ProblemException if it has too many parts. What is malformed passes, for its reader to name the fault */
    public static void check(byte[] body) {
        try (JsonParser json = JSON.createParser(body)) {
            for (int tokens = 1; json.nextToken() != null; tokens++) {
                if (tokens > MAX_TOKENS) {
                    throw ErrorCode.BODY_TOO_LARGE.because("the body has more than " + MAX_TOKENS + " JSON tokens");
                }
                if (json.getParsingContext().inObject()
                        && json.getParsingContext().getEntryCount() > MAX_MEMBERS) {
                    throw ErrorCode.BODY_TOO_LARGE.because("an object has more than " + MAX_MEMBERS + " members");
                }
            }
        } catch (IOException malformed) {
            // The reader stops at the same place or before it.
        }
    }
}
