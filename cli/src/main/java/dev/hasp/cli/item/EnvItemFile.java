package dev.hasp.cli.item;

import dev.hasp.api.resource.Names;
import dev.hasp.cli.program.EnvFile;
import dev.hasp.client.item.Field;
import dev.hasp.client.item.FieldQuery;
import dev.hasp.client.item.FieldType;
import dev.hasp.client.item.ItemDraft;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** An env file, of which each variable sets a field. It does not say which are secret, so every new field is hidden. */
record EnvItemFile(Map<String, String> variables) implements ItemFile {
    static EnvItemFile parse(String file, String text) {
        Map<String, String> variables = EnvFile.parseRefusingExpansions(file, text);
        ItemFile.checkSize(file, variables.size());
        if (variables.isEmpty()) {
            throw ItemFile.refusal(file, "has no NAME=VALUE line");
        }
        return new EnvItemFile(variables);
    }

    @Override
    public ItemDraft applyTo(ItemDraft draft) {
        List<String> names = variables.keySet().stream().map(Names::canonical).toList();
        ItemDraft changed = draft;
        for (Map.Entry<String, String> variable : variables.entrySet()) {
            String name = variable.getKey();
            // http_proxy and HTTP_PROXY are two variables, and one must not replace the other.
            boolean caseCounts = Collections.frequency(names, Names.canonical(name)) > 1;
            boolean exists = FieldQuery.toWrite(name).matches(draft.fields()).stream()
                    .anyMatch(field -> !caseCounts || field.name().equals(name));
            changed = exists
                    ? changed.withValue(name, variable.getValue())
                    : withNew(changed, new Field(name, FieldType.PASSWORD, variable.getValue()));
        }
        return changed;
    }

    private static ItemDraft withNew(ItemDraft draft, Field field) {
        return draft.withFields(
                Stream.concat(draft.fields().stream(), Stream.of(field)).toList());
    }

    @Override
    public String toString() {
        return "EnvItemFile[***]";
    }
}
