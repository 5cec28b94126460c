package dev.hasp.api.json;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.module.SimpleModule;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.util.Locale;

/** Times as text: UTC with exactly three fraction digits, such as {@code 2024-05-01T09:30:00.000Z}. */
public final class Timestamps {
    private static final String EXAMPLE = "2024-05-01T09:30:00.000Z";
    private static final DateTimeFormatter FORMAT =
            new DateTimeFormatterBuilder().appendInstant(3).toFormatter(Locale.ROOT);

    private Timestamps() {}

    public static String format(Instant time) {
        return FORMAT.format(time);
    }

    /** Takes only the spelling that {@link #format} gives, because a time may be part of a signed message. */
    private static Instant parse(String text) {
        try {
            Instant time = Instant.from(FORMAT.parse(text));
            if (text.length() == EXAMPLE.length() && format(time).equals(text)) {
                return time;
            }
        } catch (DateTimeException e) {
            throw notATime();
        }
        throw notATime();
    }

    private static IllegalArgumentException notATime() {
        return new IllegalArgumentException("a time must have the form " + EXAMPLE);
    }

    static SimpleModule module() {
        return new SimpleModule()
                .addSerializer(Instant.class, new Writer())
                .addDeserializer(Instant.class, new Reader());
    }

    private static final class Writer extends JsonSerializer<Instant> {
        @Override
        public void serialize(Instant time, JsonGenerator json, SerializerProvider provider) throws IOException {
            json.writeString(format(time));
        }
    }

    private static final class Reader extends JsonDeserializer<Instant> {
        @Override
        public Instant deserialize(JsonParser json, DeserializationContext context) throws IOException {
            try {
                return parse(json.getText());
            } catch (IllegalArgumentException e) {
                throw JsonMappingException.from(json, "not a time", e);
            }
        }
    }
}
