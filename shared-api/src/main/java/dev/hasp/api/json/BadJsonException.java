package dev.hasp.api.json;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.exc.InputCoercionException;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.exc.InvalidNullException;
import com.fasterxml.jackson.databind.exc.InvalidTypeIdException;
import java.io.IOException;
import java.util.Map;

/**
 * JSON that cannot be read. The message names the place and the cause but never quotes the input, which may hold a
 * secret. For the same reason Jackson's own exception is not kept as the cause.
 */
public final class BadJsonException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final boolean malformed;

    BadJsonException(String message, boolean malformed) {
        super(message);
        this.malformed = malformed;
    }

    /** True if the text is not JSON at all; false if it is JSON with a missing or wrong value. */
    public boolean isMalformed() {
        return malformed;
    }

    static BadJsonException from(IOException failure) {
        if (failure instanceof JsonMappingException mapping) {
            return mapping.getCause() instanceof IOException cause && !(cause instanceof InputCoercionException)
                    ? from(cause)
                    : invalid(mapping);
        }
        if (failure instanceof StreamConstraintsException) {
            return new BadJsonException("the JSON is nested too deeply or holds too long a value", true);
        }
        JsonLocation at = failure instanceof JsonProcessingException syntax ? syntax.getLocation() : null;
        String place = at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr();
        boolean duplicate = String.valueOf(failure.getMessage()).startsWith("Duplicate field");
        return new BadJsonException(
                "the JSON is malformed" + place + (duplicate ? ": a name appears twice" : ""), true);
    }

    private static BadJsonException invalid(JsonMappingException failure) {
        String path = path(failure);
        String subject = path.isEmpty() ? "the document" : path;
        String jackson = String.valueOf(failure.getOriginalMessage());
        if (failure.getCause() instanceof InputCoercionException) {
            return new BadJsonException(subject + " is out of range", false);
        } else if (failure.getCause() instanceof IllegalArgumentException refusal && isOurs(refusal)) {
            return new BadJsonException((path.isEmpty() ? "" : path + ": ") + refusal.getMessage(), false);
        } else if (failure instanceof InvalidNullException || jackson.startsWith("Missing required")) {
            return new BadJsonException(subject + " is missing", false);
        } else if (failure instanceof InvalidTypeIdException) {
            return new BadJsonException(subject + " has no known type", false);
        } else if (jackson.startsWith("No content") || jackson.startsWith("Trailing token")) {
            return new BadJsonException("the JSON is malformed: there must be exactly one value", true);
        }
        return new BadJsonException(subject + " has the wrong type or an unknown value", false);
    }

    /** Hasp's own refusals never quote a value. Those of the JDK and of libraries do. */
    private static boolean isOurs(IllegalArgumentException refusal) {
        StackTraceElement[] trace = refusal.getStackTrace();
        return trace.length > 0 && trace[0].getClassName().startsWith("dev.hasp.");
    }

    private static String path(JsonMappingException failure) {
        StringBuilder path = new StringBuilder();
        for (JsonMappingException.Reference step : failure.getPath()) {
            if (step.getFieldName() == null) {
                path.append('[').append(step.getIndex()).append(']');
            } else {
                // A map's keys are input.
                path.append(path.isEmpty() ? "" : ".")
                        .append(step.getFrom() instanceof Map ? "*" : step.getFieldName());
            }
        }
        return path.toString();
    }
}
