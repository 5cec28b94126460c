package dev.hasp.client.item;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Map;

/** Writes a vault's plaintext as Padloc apps expect it. */
final class CollectionWriter {
    private static final DateTimeFormatter DATE = DateTimeFormatter.ofPattern(
                    "uuuu-MM-dd'T'HH:mm:ss.SSS'Z'", Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    private final JsonGenerator out;

    private CollectionWriter(JsonGenerator out) {
        this.out = out;
    }

    static byte[] write(ItemCollection collection) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (JsonGenerator out = StoredFormat.JSON.createGenerator(bytes)) {
            new CollectionWriter(out).collection(collection);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private void collection(ItemCollection collection) throws IOException {
        out.writeStartObject();
        out.writeArrayFieldStart("items");
        for (Item item : collection.items()) {
            item(item);
        }
        out.writeEndArray();
        emptyList("changes");
        end("vaultitemcollection", collection.extras());
    }

    private void item(Item item) throws IOException {
        out.writeStartObject();
        out.writeStringField("id", item.id().value());
        state(item.toDraft(), item.updated(), item.updatedBy());
        for (String list : StoredFormat.ITEM_LISTS) {
            if (!item.extras().jsonByName().containsKey(list)) {
                emptyList(list);
            }
        }
        out.writeArrayFieldStart("attachments");
        for (Attachment attachment : item.attachments()) {
            out.writeRawValue(attachment.json());
        }
        out.writeEndArray();
        out.writeArrayFieldStart("history");
        for (HistoryEntry entry : item.history()) {
            out.writeStartObject();
            out.writeStringField("created", DATE.format(entry.created()));
            state(entry.toDraft(), entry.updated(), entry.updatedBy());
            end("itemhistoryentry", entry.extras());
        }
        out.writeEndArray();
        end("vaultitem", item.extras());
    }

    private void state(ItemDraft content, Instant updated, String updatedBy) throws IOException {
        out.writeStringField("name", content.name());
        out.writeArrayFieldStart("fields");
        for (Field field : content.fields()) {
            field(field);
        }
        out.writeEndArray();
        out.writeArrayFieldStart("tags");
        for (String tag : content.tags()) {
            out.writeString(tag);
        }
        out.writeEndArray();
        out.writeStringField("updated", DATE.format(updated));
        out.writeStringField("updatedBy", updatedBy);
    }

    private void field(Field field) throws IOException {
        out.writeStartObject();
        if (!field.type().equals(FieldType.UNSPECIFIED)) {
            out.writeStringField("type", field.type().id());
        }
        out.writeStringField("name", field.name());
        out.writeStringField("value", field.value());
        end("field", field.extras());
    }

    private void emptyList(String name) throws IOException {
        out.writeArrayFieldStart(name);
        out.writeEndArray();
    }

    private void end(String kind, Extras extras) throws IOException {
        for (Map.Entry<String, String> extra : extras.jsonByName().entrySet()) {
            out.writeFieldName(extra.getKey());
            out.writeRawValue(extra.getValue());
        }
        out.writeStringField("kind", kind);
        out.writeStringField("version", StoredFormat.VERSION);
        out.writeEndObject();
    }
}
