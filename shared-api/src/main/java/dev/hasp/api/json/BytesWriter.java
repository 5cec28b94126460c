package dev.hasp.api.json;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import dev.hasp.crypto.Bytes;
import java.io.IOException;

/** Base64 needs no escapes, so a whole vault goes out as one copy and not character by character. */
final class BytesWriter extends JsonSerializer<Bytes> {
    @Override
    public void serialize(Bytes value, JsonGenerator json, SerializerProvider provider) throws IOException {
        byte[] text = value.toBase64Ascii();
        json.writeRawUTF8String(text, 0, text.length);
    }
}
