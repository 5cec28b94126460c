package dev.hasp.cli.agent.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hasp.cli.agent.kv.KvException;
import dev.hasp.cli.agent.kv.KvJson;
import dev.hasp.cli.agent.kv.KvSettings;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a write asks for. As in Vault, a number or a truth value may come as a string. */
record WriteBody(JsonNode json) {
    /** Vault's own limits. */
    private static final int MAX_CUSTOM_KEYS = 64;

    private static final int MAX_CUSTOM_KEY_BYTES = 128;
    private static final int MAX_CUSTOM_VALUE_BYTES = 512;

    static WriteBody parse(byte[] body) {
        return new WriteBody(
                body.length == 0
                        ? KvJson.object()
                        : KvJson.parse(body)
                                .filter(JsonNode::isObject)
                                .orElseThrow(() -> bad("failed to parse JSON input: the body must be one object, in"
                                        + " UTF-8, of at most 64 levels and 100,000 tokens")));
    }

    static int number(String name, String text) {
        try {
            return Integer.parseInt(text);
        } catch (NumberFormatException e) {
            throw bad(name + " must be a whole number");
        }
    }

    ObjectNode data() {
        if (json.path("data") instanceof ObjectNode data) {
            return data;
        }
        throw bad(json.hasNonNull("data") ? "data must be an object" : "no data provided");
    }

    OptionalInt cas() {
        JsonNode options = json.path("options");
        if (json.hasNonNull("options") && !options.isObject()) {
            throw bad("options must be an object");
        }
        return options.hasNonNull("cas")
                ? OptionalInt.of(number("cas", options.path("cas").asText()))
                : OptionalInt.empty();
    }

    Set<Integer> versions() {
        JsonNode given = json.path("versions");
        Set<Integer> versions = (given.isArray() ? given.valueStream() : Stream.of(given))
                .filter(each -> !each.isMissingNode() && !each.isNull())
                .flatMap(each -> Stream.of(each.asText().split(",", -1)))
                .map(text -> number("a version", text.strip()))
                .filter(number -> number > 0)
                .collect(Collectors.toSet());
        if (versions.isEmpty()) {
            throw bad("No version number provided");
        }
        return versions;
    }

    /** @param merges whether the custom metadata is a patch of the present one */
    KvSettings settings(KvSettings present, boolean merges) {
        for (String limit : List.of("max_versions", "delete_version_after")) {
            if (json.hasNonNull(limit) && !json.path(limit).asText().matches("(0[hms]?)*")) {
                throw bad(limit + " cannot be set: Hasp keeps an item's last 10 former versions, and expires none");
            }
        }
        String casRequired = json.path("cas_required").asText(String.valueOf(present.casRequired()));
        if (!casRequired.matches("true|false")) {
            throw bad("cas_required must be true or false");
        }
        JsonNode given = json.path("custom_metadata");
        if (json.hasNonNull("custom_metadata") && !given.isObject()) {
            throw bad("custom_metadata must be an object");
        }
        Map<String, String> custom = new TreeMap<>(merges || !given.isObject() ? present.customMetadata() : Map.of());
        given.properties()
                .forEach(member -> custom.compute(
                        member.getKey(), (key, old) -> member.getValue().isNull() ? null : customValue(member)));
        if (custom.size() > MAX_CUSTOM_KEYS) {
            throw bad("custom_metadata may have at most " + MAX_CUSTOM_KEYS + " keys");
        }
        return new KvSettings(custom, Boolean.parseBoolean(casRequired));
    }

    private static String customValue(Map.Entry<String, JsonNode> member) {
        String value = member.getValue().asText();
        if (member.getValue().isContainerNode()
                || member.getKey().getBytes(UTF_8).length > MAX_CUSTOM_KEY_BYTES
                || value.getBytes(UTF_8).length > MAX_CUSTOM_VALUE_BYTES) {
            throw bad("custom_metadata takes keys of up to 128 bytes, and strings of up to 512");
        }
        return value;
    }

    private static KvException bad(String reason) {
        return new KvException(400, reason);
    }
}
