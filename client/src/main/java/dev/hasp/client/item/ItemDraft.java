package dev.hasp.client.item;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The part of an item that a person or an importer supplies. */
public record ItemDraft(String name, List<Field> fields, List<String> tags) {
    public ItemDraft {
        Objects.requireNonNull(name, "name");
        fields = List.copyOf(fields);
        tags = List.copyOf(tags);
    }

    public static ItemDraft of(String name, Field... fields) {
        return new ItemDraft(name, List.of(fields), List.of());
    }

    /** The first field with this name, else the first whose type has this id, both in any case. */
    public Optional<Field> field(String nameOrType) {
        return first(field -> field.name().equalsIgnoreCase(nameOrType))
                .or(() -> first(field -> field.type().id().equalsIgnoreCase(nameOrType)));
    }

    /** The first field of this type. */
    public Optional<Field> field(FieldType type) {
        return first(field -> field.type().equals(type));
    }

    public ItemDraft withName(String newName) {
        return new ItemDraft(newName, fields, tags);
    }

    public ItemDraft withFields(List<Field> newFields) {
        return new ItemDraft(name, newFields, tags);
    }

    /** Gives the first field of that name, in any case, this type and value. Without one, adds the field. */
    public ItemDraft withField(Field field) {
        List<Field> changed = new ArrayList<>(fields);
        first(old -> old.name().equalsIgnoreCase(field.name()))
                .ifPresentOrElse(
                        old -> changed.set(
                                fields.indexOf(old), new Field(old.name(), field.type(), field.value(), old.extras())),
                        () -> changed.add(field));
        return withFields(changed);
    }

    /** Removes the field that {@link #field(String)} finds, if any. */
    public ItemDraft withoutField(String nameOrType) {
        List<Field> changed = new ArrayList<>(fields);
        field(nameOrType).ifPresent(changed::remove);
        return withFields(changed);
    }

    /** Replaces the tags, keeping one of each. */
    public ItemDraft withTags(Collection<String> newTags) {
        return new ItemDraft(name, fields, newTags.stream().distinct().toList());
    }

    public ItemDraft withTag(String tag) {
        return withTags(Stream.concat(tags.stream(), Stream.of(tag)).toList());
    }

    public ItemDraft withoutTag(String tag) {
        return withTags(tags.stream().filter(old -> !old.equals(tag)).toList());
    }

    /** What a person sees of this draft. Compare these, since Padloc apps drop the extras of a field. */
    public ItemDraft withoutExtras() {
        return withFields(
                fields.stream().map(field -> field.withExtras(Extras.NONE)).toList());
    }

    /** Gives each field without extras those of its namesake in {@code former}, pairing equal names in order. */
    ItemDraft withExtrasOf(List<Field> former) {
        Map<String, Deque<Extras>> byName = new HashMap<>();
        for (Field field : former) {
            byName.computeIfAbsent(field.name(), unused -> new ArrayDeque<>()).add(field.extras());
        }
        List<Field> changed = new ArrayList<>();
        for (Field field : fields) {
            Deque<Extras> namesakes = byName.get(field.name());
            Extras inherited = namesakes == null || namesakes.isEmpty() ? Extras.NONE : namesakes.remove();
            changed.add(field.extras().equals(Extras.NONE) ? field.withExtras(inherited) : field);
        }
        return withFields(changed);
    }

    private Optional<Field> first(Predicate<Field> wanted) {
        return fields.stream().filter(wanted).findFirst();
    }

    @Override
    public String toString() {
        return "ItemDraft[***]";
    }
}
