package dev.hasp.client.importer;

import dev.hasp.client.item.Field;
import dev.hasp.client.item.FieldType;
import dev.hasp.client.item.ItemDraft;
import dev.hasp.client.totp.Totp;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Gathers one entry of an export into a draft whose form does not depend on the format or its column order. */
final class Entry {
    private static final List<FieldType> ORDER = List.of(
            FieldType.USERNAME, FieldType.PASSWORD, FieldType.URL, FieldType.TOTP, FieldType.NOTE, FieldType.TEXT);

    private final List<Field> fields = new ArrayList<>();
    private final Set<String> tags = new LinkedHashSet<>();
    private String name = "";
    private int urls;

    void setName(String newName) {
        name = newName;
    }

    void add(Field field) {
        if (!field.value().isEmpty()) {
            fields.add(field);
        }
    }

    void addText(String fieldName, String value) {
        add(new Field(fieldName, FieldType.TEXT, value));
    }

    void addUrl(String url) {
        if (!url.isEmpty()) {
            urls++;
            add(urls == 1 ? Field.url(url) : new Field("URL " + urls, FieldType.URL, url));
        }
    }

    /** A value that gives no codes here, such as a Steam secret, is kept as text. */
    void addTotp(String value) {
        try {
            add(Field.totp(Totp.normalize(value)));
        } catch (IllegalArgumentException e) {
            addText(Field.totp(value).name(), value);
        }
    }

    void addTag(String tag) {
        if (!tag.isBlank()) {
            tags.add(tag.strip());
        }
    }

    ItemDraft toDraft() {
        List<Field> sorted = fields.stream()
                .sorted(Comparator.comparingInt(field -> ORDER.indexOf(field.type())))
                .toList();
        ItemDraft draft = new ItemDraft(name, sorted, List.copyOf(tags));
        if (!name.isBlank()) {
            return draft;
        }
        return draft.withName(draft.field(FieldType.URL)
                .or(() -> draft.field(FieldType.USERNAME))
                .map(Field::value)
                .orElse("Untitled"));
    }
}
