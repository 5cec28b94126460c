package dev.hasp.client.history;

import dev.hasp.client.item.Field;
import dev.hasp.client.item.Item;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One part of an item that differs between two versions.
 *
 * @param name of the field or the file, and else empty
 * @param before absent if the part was added
 * @param after absent if it was removed
 */
public record Detail(
        Part part,
        String name,
        @Nullable String before,
        @Nullable String after) {

    /** The value of an attachment is its size, and that of {@code FIELD_ORDER} the fields' names and types. */
    public enum Part {
        NAME,
        FIELD,
        FIELD_ORDER,
        TAGS,
        ATTACHMENT
    }

    /** Any field may hold a secret, whatever its type says. */
    public boolean isSecret() {
        return part == Part.FIELD;
    }

    public ItemChange.Kind kind() {
        return ItemChange.Kind.of(before, after);
    }

    static List<Detail> between(@Nullable Item before, @Nullable Item after) {
        Map<Key, String> old = parts(before);
        Map<Key, String> now = parts(after);
        List<Detail> details = Stream.concat(old.keySet().stream(), now.keySet().stream())
                .distinct()
                .filter(key -> !Objects.equals(old.get(key), now.get(key)))
                .map(key -> new Detail(key.part(), key.name(), old.get(key), now.get(key)))
                .toList();
        return details.isEmpty()
                        && before != null
                        && after != null
                        && !layout(before).equals(layout(after))
                ? List.of(new Detail(Part.FIELD_ORDER, "", layout(before), layout(after)))
                : details;
    }

    private static Map<Key, String> parts(@Nullable Item item) {
        Map<Key, String> parts = new LinkedHashMap<>();
        if (item == null) {
            return parts;
        }
        parts.put(new Key(Part.NAME, "", ""), item.name());
        Map<String, Integer> namesakes = new HashMap<>();
        for (Field field : item.fields()) {
            String nth = namesakes.merge(field.name(), 1, Integer::sum).toString();
            parts.put(new Key(Part.FIELD, field.name(), nth), field.value());
        }
        if (!item.tags().isEmpty()) {
            parts.put(new Key(Part.TAGS, "", ""), String.join(", ", item.tags()));
        }
        item.attachments()
                .forEach(file -> parts.put(new Key(Part.ATTACHMENT, file.name(), file.id()), file.size() + " bytes"));
        return parts;
    }

    private static String layout(Item item) {
        return item.fields().stream()
                .map(field -> field.name() + ":" + field.type())
                .collect(Collectors.joining(", "));
    }

    @Override
    public String toString() {
        return "Detail[" + part + "]";
    }

    /** @param which tells apart those of one name */
    private record Key(Part part, String name, String which) {}
}
