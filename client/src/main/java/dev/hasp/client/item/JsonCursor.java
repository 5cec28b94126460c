package dev.hasp.client.item;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** Typed steps through a JSON stream. A property that is null counts as absent. */
final class JsonCursor {
    interface Reading<T> {
        T read() throws IOException;
    }

    private final JsonParser parser;

    JsonCursor(JsonParser parser) {
        this.parser = parser;
    }

    void beginObject() {
        expect(JsonToken.START_OBJECT, "an object");
    }

    /** Moves to the value of the next property, and returns false at the end of the object. */
    boolean nextProperty() throws IOException {
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            if (parser.nextToken() != JsonToken.VALUE_NULL) {
                return true;
            }
        }
        return false;
    }

    String property() throws IOException {
        return parser.currentName();
    }

    String text() throws IOException {
        if (!parser.currentToken().isScalarValue()) {
            throw expected("text");
        }
        return parser.getText();
    }

    Instant date() throws IOException {
        try {
            return Instant.parse(text());
        } catch (DateTimeException e) {
            throw expected("a date");
        }
    }

    <T> List<T> list(Reading<T> element) throws IOException {
        expect(JsonToken.START_ARRAY, "a list");
        List<T> list = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            if (parser.currentToken() != JsonToken.VALUE_NULL) {
                list.add(element.read());
            }
        }
        return list;
    }

    /** The current value as JSON text, with its numbers as they were written. */
    String json() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (JsonGenerator out = StoredFormat.JSON.createGenerator(bytes)) {
            copy(out);
        }
        return bytes.toString(UTF_8);
    }

    private void copy(JsonGenerator out) throws IOException {
        switch (parser.currentToken()) {
            case START_OBJECT -> {
                out.writeStartObject();
                while (nextProperty()) {
                    out.writeFieldName(property());
                    copy(out);
                }
                out.writeEndObject();
            }
            case START_ARRAY -> {
                out.writeStartArray();
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    copy(out);
                }
                out.writeEndArray();
            }
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> out.writeNumber(parser.getText());
            default -> out.copyCurrentEvent(parser);
        }
    }

    private void expect(JsonToken token, String what) {
        if (parser.currentToken() != token) {
            throw expected(what);
        }
    }

    MalformedItemsException expected(String what) {
        return new MalformedItemsException(
                "expected " + what + " at byte " + parser.currentTokenLocation().getByteOffset());
    }
}
