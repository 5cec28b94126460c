package dev.hasp.cli.item;

import dev.hasp.cli.shell.TextTable;
import dev.hasp.client.Organization;
import dev.hasp.client.Vault;
import dev.hasp.client.item.Attachment;
import dev.hasp.client.item.Field;
import dev.hasp.client.item.FieldType;
import dev.hasp.client.item.HistoryEntry;
import dev.hasp.client.item.Item;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Items as the commands print them. These shapes are what scripts read. */
final class ItemView {
    private static final String CONCEALED = "<concealed: add --reveal>";

    private ItemView() {}

    static String value(Item item, FieldType type) {
        return item.field(type).map(Field::value).orElse("");
    }

    static String shortId(Item item) {
        String id = item.id().value();
        return id.substring(0, Math.min(id.length(), 8));
    }

    /** Adds a row for each line of each field, and one for the tags. */
    static TextTable describe(TextTable table, String name, List<Value> fields, List<String> tags) {
        table.row("Name", name);
        for (Value field : fields) {
            String label = field.name();
            for (String line : Objects.toString(field.value(), CONCEALED).split("\r?\n", -1)) {
                table.row(label, line);
                label = "";
            }
        }
        return tags.isEmpty() ? table : table.row("Tags", String.join(", ", tags));
    }

    /** Absent for the private vault. */
    private static @Nullable String orgOf(SearchedVaults.Found found) {
        Organization org = found.ref().org();
        return org == null ? null : org.details().name();
    }

    /** An item without its secrets. */
    record Summary(
            String id,
            String name,
            String vault,
            @Nullable String org,
            String username,
            String url,
            List<String> tags,
            Instant updated) {
        static Summary of(SearchedVaults.Found found) {
            Item item = found.item();
            return new Summary(
                    item.id().value(),
                    item.name(),
                    found.vault().name(),
                    orgOf(found),
                    value(item, FieldType.USERNAME),
                    value(item, FieldType.URL),
                    item.tags(),
                    item.updated());
        }
    }

    /** A former state of an item. */
    record Former(String id, String name, String vault, List<String> tags, List<Value> fields, Instant updated) {
        static Former of(SearchedVaults.Found found, HistoryEntry entry, List<Value> fields) {
            return new Former(
                    found.item().id().value(),
                    entry.name(),
                    found.vault().name(),
                    entry.tags(),
                    fields,
                    entry.updated());
        }
    }

    /** An item as it is now. Former states have no attachments. */
    record Current(
            String id,
            String name,
            String vault,
            List<String> tags,
            List<Value> fields,
            List<Attached> attachments,
            Instant updated) {
        static Current of(Item item, Vault vault, boolean conceal) {
            return new Current(
                    item.id().value(),
                    item.name(),
                    vault.name(),
                    item.tags(),
                    item.fields().stream()
                            .map(field ->
                                    Value.of(field, conceal && field.type().isSecret()))
                            .toList(),
                    item.attachments().stream().map(Attached::of).toList(),
                    item.updated());
        }
    }

    /** An attachment without its key. */
    record Attached(String id, String name, String type, long size) {
        static Attached of(Attachment attachment) {
            return new Attached(attachment.id(), attachment.name(), attachment.type(), attachment.size());
        }

        String describe() {
            return name + " (" + size + " bytes, " + id + ")";
        }
    }

    /** An attachment that was added or removed, and the vault that was written. */
    record AttachedIn(
            String id,
            String name,
            String type,
            long size,
            String vault,
            @Nullable String org) {
        static AttachedIn of(Attachment file, SearchedVaults.Found holder) {
            return new AttachedIn(
                    file.id(),
                    file.name(),
                    file.type(),
                    file.size(),
                    holder.vault().name(),
                    orgOf(holder));
        }
    }

    /**
     * A concealed value is absent, so that no script takes a placeholder for it.
     *
     * @param untyped present for a field that was stored without a type. It prints as text, yet must stay hidden when
     *     the JSON is read back
     */
    record Value(
            String name,
            String type,
            @Nullable String value,
            @Nullable Boolean untyped) {
        static Value of(Field field, boolean conceal) {
            boolean untyped = field.type().equals(FieldType.UNSPECIFIED);
            FieldType type = untyped ? FieldType.TEXT : field.type();
            return new Value(field.name(), type.id(), conceal ? null : field.value(), untyped ? Boolean.TRUE : null);
        }

        @Override
        public String toString() {
            return "Value[***]";
        }
    }
}
