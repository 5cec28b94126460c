package dev.hasp.cli.agent.kv;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.hasp.client.item.Field;
import dev.hasp.client.item.FieldType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** An item's fields as a secret's keys and values, and back. What is written reads back under the same keys. */
public final class FieldKeys {
    /** The field's text is a value that was not a string. */
    private static final FieldType JSON = new FieldType("json");

    /** The field's name is its key, although it is one of Hasp's default names. */
    private static final FieldType STRING = new FieldType("string");

    private static final List<Field> DEFAULTS =
            List.of(Field.username(""), Field.password(""), Field.url(""), Field.notes(""), Field.totp(""));
    private static final Map<String, String> DEFAULT_KEYS = DEFAULTS.stream()
            .collect(Collectors.toMap(Field::name, field -> field.type().id()));

    private FieldKeys() {}

    public static ObjectNode data(List<Field> fields) {
        ObjectNode data = KvJson.object();
        byKey(fields).forEach((key, field) -> data.set(key, value(field)));
        return data;
    }

    /** The fields that hold exactly {@code data}. Those that stay keep their place, name and type. */
    static List<Field> fields(List<Field> before, ObjectNode data) {
        Map<String, Field> wanted = byKey(before);
        wanted.keySet().removeIf(key -> !data.has(key));
        for (Map.Entry<String, JsonNode> member : data.properties()) {
            String key = member.getKey();
            wanted.put(key, withValue(wanted.getOrDefault(key, blank(key)), key, member.getValue()));
        }
        List<Field> fields = new ArrayList<>(wanted.values());
        List<String> keys = List.copyOf(wanted.keySet());
        // A key can depend on the other fields' names. Each round gives at least one more field its key as its name.
        for (List<String> shown = keys(fields); !shown.equals(keys); shown = keys(fields)) {
            for (int i = 0; i < keys.size(); i++) {
                if (!shown.get(i).equals(keys.get(i))) {
                    fields.set(i, namedAsKey(fields.get(i), keys.get(i)));
                }
            }
        }
        return fields;
    }

    private static Map<String, Field> byKey(List<Field> fields) {
        Map<String, Field> byKey = new LinkedHashMap<>();
        List<String> keys = keys(fields);
        for (int i = 0; i < keys.size(); i++) {
            byKey.put(keys.get(i), fields.get(i));
        }
        return byKey;
    }

    /** Fields that share a name are all numbered, since giving the plain key to one of them would be a guess. */
    private static List<String> keys(List<Field> fields) {
        Set<String> names = fields.stream().map(Field::name).collect(Collectors.toSet());
        List<String> plain =
                fields.stream().map(field -> plainKey(field, names)).toList();
        Set<String> taken = new HashSet<>();
        Set<String> shared = plain.stream().filter(key -> !taken.add(key)).collect(Collectors.toSet());
        Map<String, Integer> numbers = new HashMap<>();
        return plain.stream()
                .map(key -> !shared.contains(key)
                        ? key
                        : Stream.generate(() -> key + "_" + numbers.merge(key, 1, Integer::sum))
                                .filter(taken::add)
                                .findFirst()
                                .orElseThrow())
                .toList();
    }

    private static String plainKey(Field field, Set<String> names) {
        String key = DEFAULT_KEYS.get(field.name());
        return key == null
                        || names.contains(key)
                        || field.type().equals(JSON)
                        || field.type().equals(STRING)
                ? field.name()
                : key;
    }

    private static Field namedAsKey(Field field, String key) {
        boolean needsMark = DEFAULT_KEYS.containsKey(key) && !field.type().equals(JSON);
        return new Field(key, needsMark ? STRING : field.type(), field.value(), field.extras());
    }

    private static Field blank(String key) {
        return DEFAULTS.stream()
                .filter(field -> field.type().id().equals(key))
                .findFirst()
                .orElseGet(() -> new Field(key, FieldType.known(key).orElse(FieldType.PASSWORD), ""));
    }

    private static Field withValue(Field field, String key, JsonNode value) {
        if (value(field).equals(value)) {
            return field;
        } else if (!value.isTextual()) {
            return new Field(field.name(), JSON, new String(KvJson.write(value), UTF_8), field.extras());
        }
        FieldType type = field.type().equals(JSON) ? blank(key).type() : field.type();
        return new Field(field.name(), type, value.asText(), field.extras());
    }

    /** A person may have typed anything into a field that held JSON. */
    private static JsonNode value(Field field) {
        JsonNode text = TextNode.valueOf(field.value());
        return field.type().equals(JSON)
                ? KvJson.parse(field.value().getBytes(UTF_8)).orElse(text)
                : text;
    }
}
