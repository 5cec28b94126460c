package dev.hasp.cli.item;

import dev.hasp.cli.shell.Table;
import dev.hasp.client.Vault;
import dev.hasp.client.item.Attachment;
import dev.hasp.client.item.Field;
import dev.hasp.client.item.FieldType;
import dev.hasp.client.item.Item;
import dev.hasp.client.item.ItemDraft;
import dev.hasp.client.item.ItemId;
import java.time.Instant;
import java.util.List;

/** Items as the commands print them. These shapes are what scripts read. */
final class ItemView {
    private ItemView() {}

    static String value(Item item, FieldType type) {
        return item.field(type).map(Field::value).orElse("");
    }

    static String shortId(Item item) {
        String id = item.id().value();
        return id.substring(0, Math.min(id.length(), 8));
    }

    /** Adds a row for each line of each field, and one for the tags. */
    static Table describe(Table table, ItemDraft content) {
        table.row("Name", content.name());
        for (Field field : content.fields()) {
            String label = field.name();
            for (String line : field.value().split("\r?\n", -1)) {
                table.row(label, line);
                label = "";
            }
        }
        return content.tags().isEmpty() ? table : table.row("Tags", String.join(", ", content.tags()));
    }

    /** An item without its secrets. */
    record Summary(
            String id, String name, String vault, String username, String url, List<String> tags, Instant updated) {
        static Summary of(Item item, Vault vault) {
            return new Summary(
                    item.id().value(),
                    item.name(),
                    vault.name(),
                    value(item, FieldType.USERNAME),
                    value(item, FieldType.URL),
                    item.tags(),
                    item.updated());
        }
    }

    /** One state of an item, secrets and all. */
    record Full(String id, String name, String vault, List<String> tags, List<Value> fields, Instant updated) {
        static Full of(ItemId id, ItemDraft content, Instant updated, Vault vault) {
            List<Value> fields = content.fields().stream().map(Value::of).toList();
            return new Full(id.value(), content.name(), vault.name(), content.tags(), fields, updated);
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
        static Current of(Item item, Vault vault) {
            return new Current(
                    item.id().value(),
                    item.name(),
                    vault.name(),
                    item.tags(),
                    item.fields().stream().map(Value::of).toList(),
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

    record Value(String name, String type, String value) {
        static Value of(Field field) {
            FieldType type = field.type().equals(FieldType.UNSPECIFIED) ? FieldType.TEXT : field.type();
            return new Value(field.name(), type.id(), field.value());
        }

        @Override
        public String toString() {
            return "Value[***]";
        }
    }
}
