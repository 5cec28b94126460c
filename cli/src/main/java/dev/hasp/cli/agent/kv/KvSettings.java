package dev.hasp.cli.agent.kv;

import java.util.Map;

/** What can be set in a secret's metadata. It belongs to no version. */
public record KvSettings(Map<String, String> customMetadata, boolean casRequired) {
    static final KvSettings NONE = new KvSettings(Map.of(), false);
}
