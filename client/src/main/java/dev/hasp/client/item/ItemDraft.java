package dev.hasp.client.item;

import dev.hasp.client.error.AmbiguousNameException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The part of an item that a person or an importer supplies.
 *
 * @param assigned the names of the fields that {@link #withField} has replaced. By it an edit tells a field that was set
 *     to the value it had from one that was only carried along. It is not stored, and does not count for equality
 */
public record ItemDraft(String name, List<Field> fields, List<String> tags, Set<String> assigned) {
    public ItemDraft {
        Objects.requireNonNull(name, "name");
        fields = List.copyOf(fields);
        tags = List.copyOf(tags);
        assigned = Set.copyOf(assigned);
    }

    public ItemDraft(String name, List<Field> fields, List<String> tags) {
        this(name, fields, tags, Set.of());
    }

    public static ItemDraft of(String name, Field... fields) {
        return new ItemDraft(name, List.of(fields), List.of());
    }

    /**
     * The field with exactly this name, else with this name in any case, else of this type.
     *
     * @throws AmbiguousNameException if several match
     */
    public Optional<Field> field(String nameOrType) {
        return FieldQuery.toRead(nameOrType).find(fields);
    }

    /**
     * The field of this type that is named after it, else the first. That is for showing: to act on a value, use
     * {@link #field(String)}, which refuses a tie.
     */
    public Optional<Field> field(FieldType type) {
        List<Field> typed =
                fields.stream().filter(field -> field.type().equals(type)).toList();
        return FieldQuery.toRead(type.id()).matches(typed).stream().findFirst();
    }

    public ItemDraft withName(String newName) {
        return new ItemDraft(newName, fields, tags, assigned);
    }

    public ItemDraft withFields(List<Field> newFields) {
        return new ItemDraft(name, newFields, tags, assigned);
    }

    /**
     * Gives the field of that name, exactly or else in any case, this type and value. Without one, adds the field.
     *
     * @throws AmbiguousNameException if several match
     */
    public ItemDraft withField(Field field) {
        List<Field> changed = new ArrayList<>(fields);
        Field old = named(field.name()).orElse(null);
        if (old == null) {
            changed.add(field);
            return withFields(changed);
        }
        changed.set(fields.indexOf(old), new Field(old.name(), field.type(), field.value(), old.extras()));
        Set<String> names = new HashSet<>(assigned);
        names.add(old.name());
        return new ItemDraft(name, changed, tags, names);
    }

    /** Like {@link #withField}, but the field keeps its type. A new one is a password, unless its name is a type's. */
    public ItemDraft withValue(String fieldName, String value) {
        FieldType type = named(fieldName).map(Field::type).orElse(FieldType.forNewField(fieldName));
        return withField(new Field(fieldName, type, value));
    }

    /**
     * Removes the field of that name, exactly or else in any case, if there is one.
     *
     * @throws AmbiguousNameException if several match
     */
    public ItemDraft withoutField(String fieldName) {
        List<Field> changed = new ArrayList<>(fields);
        named(fieldName).ifPresent(changed::remove);
        return withFields(changed);
    }

    /** Replaces the tags, keeping one of each. */
    public ItemDraft withTags(Collection<String> newTags) {
        return new ItemDraft(name, fields, newTags.stream().distinct().toList(), assigned);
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

    private Optional<Field> named(String fieldName) {
        return FieldQuery.toWrite(fieldName).find(fields);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ItemDraft that
                && name.equals(that.name)
                && fields.equals(that.fields)
                && tags.equals(that.tags);
    }

    @Override
    public int hashCode() {
        return Objects.hash(name, fields, tags);
    }

    @Override
    public String toString() {
        return "ItemDraft[***]";
    }
}
