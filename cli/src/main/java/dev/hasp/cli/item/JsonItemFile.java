package dev.hasp.cli.item;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hasp.api.json.BadJsonException;
import dev.hasp.api.json.Json;
import dev.hasp.cli.shell.ByteOrderMark;
import dev.hasp.cli.shell.CommandFailure;
import dev.hasp.client.item.Field;
import dev.hasp.client.item.FieldType;
import dev.hasp.client.item.Item;
import dev.hasp.client.item.ItemDraft;
import dev.hasp.client.totp.Totp;
import java.lang.reflect.RecordComponent;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An item as {@code item get --json} prints it. Its fields, and its name and tags if it has them, replace the item's. */
record JsonItemFile(
        @Nullable String id,
        @Nullable String name,
        @Nullable List<String> tags,
        List<GivenField> fields,
        @Nullable List<ItemView.Attached> attachments,
        @Nullable Instant updated)
        implements ItemFile {
    static JsonItemFile parse(String file, String text) {
        String json = ByteOrderMark.strip(text);
        JsonItemFile given;
        try {
            JsonNode tree = Json.read(json, JsonNode.class);
            checkMembers(file, tree, ItemView.Current.class);
            tree.path("fields").forEach(field -> checkMembers(file, field, ItemView.Value.class));
            given = Json.read(json, JsonItemFile.class);
        } catch (BadJsonException e) {
            throw ItemFile.refusal(file, "is not one item as `hasp item get --json` prints it: " + e.getMessage());
        }
        if (given.name != null && given.name.isBlank()) {
            throw ItemFile.refusal(file, "gives an empty name");
        }
        ItemFile.checkSize(file, given.fields.size());
        for (GivenField field : given.fields) {
            if (field.value() == null) {
                throw ItemFile.refusal(
                        file,
                        "has no value for the field \"" + field.name() + "\". On a terminal, `hasp item get` prints"
                                + " secrets only with --reveal");
            }
        }
        return given;
    }

    /** A member that was passed over, such as another program's {@code login}, could be the very secret. */
    private static void checkMembers(String file, JsonNode object, Class<? extends Record> printed) {
        List<String> known = Stream.of(printed.getRecordComponents())
                .map(RecordComponent::getName)
                .toList();
        object.fieldNames().forEachRemaining(member -> {
            if (!known.contains(member)) {
                throw ItemFile.refusal(
                        file,
                        "has the member \"%.40s\" where `hasp item get --json` prints only %s"
                                .formatted(member, String.join(", ", known)));
            }
        });
    }

    boolean listsAttachments() {
        return attachments != null && !attachments.isEmpty();
    }

    @Override
    public ItemDraft applyTo(ItemDraft draft) {
        return draft.withName(requireNonNullElse(name, draft.name()))
                .withTags(requireNonNullElse(tags, draft.tags()))
                .withFields(fields.stream().map(GivenField::toField).toList());
    }

    /** JSON with an id was printed, and a copy takes whatever another client or an import has stored. */
    @Override
    public void checkForNewItem() {
        if (id == null) {
            checkBeyond(List.of(), List.of());
        }
    }

    @Override
    public ItemFile forEditOf(Item item) {
        if (id != null && !id.equals(item.id().value())) {
            // Taking another item's name with its fields would break every reference to this one.
            return new JsonItemFile(id, null, tags, fields, attachments, updated);
        }
        if (id != null && updated != null && !updated.equals(item.updated())) {
            throw CommandFailure.of(
                    "edited_meanwhile",
                    "The item has changed since that JSON was printed, so nothing was saved. Print it again or, to"
                            + " replace the change, take \"updated\" out.");
        }
        checkBeyond(item.fields(), item.tags());
        return this;
    }

    /** Refuses what the options refuse, unless the item holds it already. */
    private void checkBeyond(List<Field> heldFields, List<String> heldTags) {
        if (tags != null && tags.stream().anyMatch(tag -> tag.isBlank() && !heldTags.contains(tag))) {
            throw ItemFile.refusal("The JSON", "gives an empty tag");
        }
        for (GivenField given : fields) {
            Field field = given.toField();
            if (field.name().isBlank() && heldFields.stream().map(Field::name).noneMatch(field.name()::equals)) {
                throw ItemFile.refusal("The JSON", "gives a field with an empty name");
            }
            if (isTotp(field)
                    && heldFields.stream()
                            .filter(JsonItemFile::isTotp)
                            .map(Field::value)
                            .noneMatch(field.value()::equals)) {
                TotpCommand.checked(() -> Totp.normalize(field.value()));
            }
        }
    }

    private static boolean isTotp(Field field) {
        return field.type().equals(FieldType.TOTP);
    }

    @Override
    public String toString() {
        return "JsonItemFile[***]";
    }

    /** An {@link ItemView.Value}, in which a person may leave the type out. */
    record GivenField(
            String name,
            @Nullable String type,
            @Nullable String value,
            @Nullable Boolean untyped) {
        Field toField() {
            return new Field(name, fieldType(), Objects.requireNonNull(value));
        }

        private FieldType fieldType() {
            if (type == null) {
                return FieldType.forNewField(name);
            }
            FieldType given = FieldType.known(type).orElse(new FieldType(type));
            return given.equals(FieldType.TEXT) && Boolean.TRUE.equals(untyped) ? FieldType.UNSPECIFIED : given;
        }

        @Override
        public String toString() {
            return "GivenField[***]";
        }
    }
}
