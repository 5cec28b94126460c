package dev.hasp.cli.agent.api;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hasp.cli.agent.kv.KvJson;
import dev.hasp.cli.agent.kv.KvSecret;
import dev.hasp.cli.agent.kv.KvVersion;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The {@code data} of the answers about secrets. */
final class SecretViews {
    private SecretViews() {}

    private static @Nullable Map<String, String> custom(KvSecret secret) {
        Map<String, String> custom = secret.settings().customMetadata();
        return custom.isEmpty() ? null : custom;
    }

    record Keys(List<String> keys) {}

    record Data(@Nullable ObjectNode data, Version metadata) {}

    record Subkeys(@Nullable ObjectNode subkeys, Version metadata) {
        /** @param depth 0 for all levels */
        static ObjectNode of(JsonNode data, int depth) {
            ObjectNode keys = KvJson.object();
            for (Map.Entry<String, JsonNode> member : data.properties()) {
                JsonNode value = member.getValue();
                keys.set(
                        member.getKey(),
                        value.isObject() && !value.isEmpty() && depth != 1 ? of(value, depth - 1) : null);
            }
            return keys;
        }
    }

    record Version(
            String createdTime,
            @Nullable Map<String, String> customMetadata,
            String deletionTime,
            boolean destroyed,
            int version) {
        static Version of(KvSecret secret, KvVersion version) {
            ListedVersion listed = ListedVersion.of(version);
            return new Version(listed.createdTime(), custom(secret), listed.deletionTime(), false, version.number());
        }
    }

    record ListedVersion(String createdTime, String deletionTime, boolean destroyed) {
        static ListedVersion of(KvVersion version) {
            return new ListedVersion(version.created().toString(), Objects.toString(version.deleted(), ""), false);
        }
    }

    record Metadata(
            boolean casRequired,
            String createdTime,
            int currentVersion,
            @Nullable Map<String, String> customMetadata,
            String deleteVersionAfter,
            int maxVersions,
            int oldestVersion,
            String updatedTime,
            Map<Integer, ListedVersion> versions) {
        static Metadata of(KvSecret secret) {
            Map<Integer, ListedVersion> versions = new LinkedHashMap<>();
            secret.versions().forEach(version -> versions.put(version.number(), ListedVersion.of(version)));
            Instant created = secret.versions().stream()
                    .findFirst()
                    .map(KvVersion::created)
                    .orElse(secret.updated());
            // Vault gives 0 until it has dropped a version.
            int oldest = versions.keySet().stream()
                    .findFirst()
                    .filter(first -> first > 1)
                    .orElse(0);
            return new Metadata(
                    secret.settings().casRequired(),
                    created.toString(),
                    secret.currentVersion(),
                    custom(secret),
                    "0s",
                    0,
                    oldest,
                    secret.updated().toString(),
                    versions);
        }
    }
}
