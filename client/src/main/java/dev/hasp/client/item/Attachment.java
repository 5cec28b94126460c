package dev.hasp.client.item;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hasp.api.attachment.AttachmentHeader;
import dev.hasp.api.attachment.StoredAttachment;
import dev.hasp.api.json.Json;
import dev.hasp.crypto.AesKey;
import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.Secret;
import org.jspecify.annotations.Nullable;

/**
 * What an item knows of one of its files, the key included. It is written back exactly as it was read. Another writer
 * of the vault chose the name, so do not use it as a path.
 */
public final class Attachment {

    private final String json;
    private final JsonNode members;

    Attachment(String json) {
        this.json = json;
        this.members = Json.read(json, JsonNode.class);
    }

    /** For the SDK itself, once it has uploaded the file. */
    public static Attachment of(StoredAttachment place, AttachmentHeader header, AesKey key) {
        ObjectNode members = JsonNodeFactory.instance
                .objectNode()
                .put("id", place.id().toString())
                .put("vault", place.vault().toString())
                .put("name", header.name())
                .put("size", header.size())
                .put("type", header.type())
                .put("key", key.secret().revealBase64())
                .put("kind", "attachmentinfo")
                .put("version", StoredFormat.VERSION);
        return of(members);
    }

    /** The same file, after it was copied to this place. */
    public Attachment at(StoredAttachment place) {
        return of(members.<ObjectNode>deepCopy()
                .put("id", place.id().toString())
                .put("vault", place.vault().toString()));
    }

    private static Attachment of(ObjectNode members) {
        return new Attachment(new String(Json.write(members), UTF_8));
    }

    public String id() {
        return members.path("id").asText();
    }

    public String name() {
        return members.path("name").asText();
    }

    /** A media type, or empty. */
    public String type() {
        return members.path("type").asText();
    }

    public long size() {
        return members.path("size").asLong();
    }

    /** @throws MalformedItemsException if the item holds no usable key */
    public AesKey key() {
        try {
            return new AesKey(Secret.fromBase64(members.path("key").asText()));
        } catch (IllegalArgumentException e) {
            throw new MalformedItemsException("an attachment has no usable key");
        }
    }

    /** Each file has a key of its own, which its copies keep. */
    public boolean isSameFileAs(Attachment other) {
        return Bytes.utf8(members.path("key").asText())
                .equals(Bytes.utf8(other.members.path("key").asText()));
    }

    String json() {
        return json;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Attachment that && members.equals(that.members);
    }

    @Override
    public int hashCode() {
        return id().hashCode();
    }

    @Override
    public String toString() {
        return "Attachment[***]";
    }
}
