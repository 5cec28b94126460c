package dev.hasp.service.startup;

import dev.hasp.service.keys.KeyPurpose;
import java.util.Set;

/**
 * What a service keeps outside its process.
 *
 * @param schema its PostgreSQL schema, whose migrations are in {@code db/<schema>}
 * @param keys the server keys that its data depends on
 */
public record ServiceDefinition(String schema, Set<KeyPurpose> keys) {
    public ServiceDefinition {
        // The name is spliced into SQL.
        if (!schema.matches("[a-z]+")) {
            throw new IllegalArgumentException("a schema's name must be lower-case letters");
        }
        keys = Set.copyOf(keys);
    }
}
