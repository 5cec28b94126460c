package dev.hasp.cli.item;

import dev.hasp.api.resource.Names;
import dev.hasp.cli.shell.CommandFailure;
import dev.hasp.client.item.Field;
import dev.hasp.client.item.FieldQuery;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Gives fields other names. Each keeps its place, type and value. */
final class FieldNames {
    private FieldNames() {}

    static List<Field> renamed(List<Field> fields, String oldName, String newName) {
        Field field = GetCommand.require(fields, FieldQuery.toWrite(oldName));
        int place = fields.indexOf(field);
        List<Field> changed = new ArrayList<>(fields);
        changed.remove(place);
        if (!FieldQuery.toWrite(newName).matches(changed).isEmpty()) {
            throw CommandFailure.of(
                    "duplicate_field",
                    "The item already has a field \"" + Names.oneLine(newName)
                            + "\". Choose another name, or add --remove-field for that one.");
        }
        changed.add(place, withName(field, newName));
        return changed;
    }

    /** The way out of a tie. None keeps the bare name, or a script would get that one unasked. */
    static List<Field> numbered(List<Field> fields) {
        List<String> names = fields.stream().map(Field::name).toList();
        Set<String> taken = new HashSet<>(names);
        List<Field> numbered = new ArrayList<>();
        for (Field field : fields) {
            String name = field.name();
            if (Collections.frequency(names, name) > 1) {
                for (int number = 1; !taken.add(name); number++) {
                    name = field.name() + " " + number;
                }
            }
            numbered.add(withName(field, name));
        }
        return numbered;
    }

    private static Field withName(Field field, String name) {
        return new Field(name, field.type(), field.value(), field.extras());
    }
}
