package dev.hasp.client.item;

import dev.hasp.api.json.BadJsonException;
import dev.hasp.api.json.Json;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The properties of a stored object that Hasp does not interpret, such as an icon. They are only carried along. */
public final class Extras {
    public static final Extras NONE = new Extras(Map.of());

    private static final Set<String> NOTHING = Set.of("null", "\"\"", "[]", "{}");

    private final Map<String, String> jsonByName;

    private Extras(Map<String, String> jsonByName) {
        this.jsonByName = jsonByName;
    }

    static Extras of(Map<String, String> jsonByName) {
        return jsonByName.isEmpty() ? NONE : new Extras(Collections.unmodifiableMap(new LinkedHashMap<>(jsonByName)));
    }

    /** Merges property by property. A remote change wins: an edit changes only the count, which the stored side knows. */
    public static Extras merge(Extras base, Extras local, Extras remote) {
        Map<String, String> merged = new LinkedHashMap<>(local.jsonByName);
        for (String name : base.jsonByName.keySet()) {
            if (!remote.jsonByName.containsKey(name)) {
                merged.remove(name);
            }
        }
        remote.jsonByName.forEach((name, json) -> {
            if (!json.equals(base.jsonByName.get(name))) {
                merged.put(name, json);
            }
        });
        return of(merged);
    }

    /** A property that {@link #with} has set. Nothing if it is missing, or is no such value. */
    public <T extends Record> Optional<T> read(String name, Class<T> type) {
        try {
            return Optional.ofNullable(jsonByName.get(name)).map(json -> Json.read(json, type));
        } catch (BadJsonException e) {
            return Optional.empty();
        }
    }

    /**
     * Sets a property of a program's own, as JSON. Hasp's clients carry it along, but a Padloc app may drop it.
     *
     * @param name {@code PROGRAM:KEY}. The colon keeps it apart from every name of the stored format
     */
    public Extras with(String name, Record value) {
        if (!name.contains(":")) {
            throw new IllegalArgumentException("the name of a program's property must be PROGRAM:KEY");
        }
        Map<String, String> changed = new LinkedHashMap<>(jsonByName);
        changed.put(name, Json.writeText(value));
        return of(changed);
    }

    public Extras without(String name) {
        Map<String, String> changed = new LinkedHashMap<>(jsonByName);
        changed.remove(name);
        return of(changed);
    }

    /** The names of the properties that hold something, apart from the count of an item's states. */
    public List<String> names() {
        return jsonByName.entrySet().stream()
                .filter(property -> !NOTHING.contains(property.getValue()))
                .map(Map.Entry::getKey)
                .filter(name -> !name.equals(StateNumbers.PROPERTY))
                .toList();
    }

    Map<String, String> jsonByName() {
        return jsonByName;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Extras extras && jsonByName.equals(extras.jsonByName);
    }

    @Override
    public int hashCode() {
        return jsonByName.hashCode();
    }

    @Override
    public String toString() {
        return "Extras[***]";
    }
}
