package dev.hasp.systemtests.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.systemtests.fixture.TestServer;
import dev.hasp.testkit.Call;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.yaml.snakeyaml.Yaml;

/** A failure here is mended in the files of {@link #FOLDER}. */
class OpenApiDescriptionsTest {
    private static final String FOLDER = "shared-service/src/main/resources/dev/hasp/service/openapi/descriptions";
    private static final Pattern QUOTED_NAME = Pattern.compile("`([^`]*)`");
    private static final ObjectMapper JSON = new ObjectMapper();

    private static JsonNode served;

    @BeforeAll
    static void fetch() throws IOException {
        served = JSON.readTree(new Call(TestServer.shared().url(), "GET", "/openapi.json")
                .send()
                .hasStatus(200)
                .text());
    }

    @Test
    void everythingIsDescribedAndNamesOnlyWhatExists() {
        assertThat(faults(served)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "/paths/~1v1~1sessions/get,'',listSessions has no description",
        "/paths/~1v1~1sessions/get/parameters/0,'',listSessions?cursor has no description",
        "/components/schemas/Session,'',Session has no description",
        "/paths/~1v1~1sessions/get,Gives `no_such_code`,listSessions names the unknown no_such_code",
        "/components/schemas/Session,See `grants`,Session names the unknown grants",
        "/components/schemas/Session/properties/id,See `Account.device`,Session names the unknown Account.device"
    })
    void theCheckFindsAFault(String pointer, String description, String fault) {
        JsonNode changed = served.deepCopy();
        ((ObjectNode) changed.requiredAt(pointer)).put("description", description);

        assertThat(faults(changed)).contains(fault);
    }

    @Test
    void everyErrorCodeIsExplainedSomewhere() {
        String descriptions = String.join("\n", served.findValuesAsText("description"));

        assertThat(Stream.of(ErrorCode.values()))
                .filteredOn(code -> !descriptions.contains("- `" + code.code() + "` (" + code.status() + "): "))
                .isEmpty();
    }

    @Test
    void anOperationListsItsOwnErrorsAndThoseOfItsKindOfCaller() {
        assertThat(served.at("/paths/~1v1~1vaults~1{id}/put/description").asText())
                .contains("**Needs:** ", "write grant", "- `forbidden` (403): ", "- `stale_revision` (412): ")
                .doesNotContain("wrong_password");
    }

    /** Text for an operation, parameter, schema or member that was renamed would otherwise be dropped unnoticed. */
    @Test
    void allThatIsWrittenIsServedInItsPlace() throws IOException {
        Map<String, JsonNode> operations = operations(served);
        List<Path> files;
        try (Stream<Path> listed = Files.list(Path.of(System.getProperty("hasp.root"), FOLDER))) {
            files = listed.toList();
        }

        assertThat(files).isNotEmpty();
        for (Path file : files) {
            JsonNode written = JSON.valueToTree(new Yaml().load(Files.readString(file)));
            written.path("operations").properties().forEach(entry -> {
                assertThat(operations.keySet()).contains(entry.getKey());
                checkOperation(entry.getValue(), operations.getOrDefault(entry.getKey(), JSON.missingNode()));
            });
            written.path("schemas").properties().forEach(entry -> checkSchema(entry.getKey(), entry.getValue()));
        }
    }

    private static void checkOperation(JsonNode written, JsonNode operation) {
        assertThat(operation.path("description").asText())
                .startsWith(written.required("does").asText());
        Map<String, String> parameters = new HashMap<>();
        operation
                .path("parameters")
                .forEach(parameter -> parameters.put(parameter.path("name").asText(), description(parameter)));
        written.path("parameters")
                .properties()
                .forEach(entry -> assertThat(parameters)
                        .containsEntry(entry.getKey(), entry.getValue().asText()));
    }

    private static void checkSchema(String name, JsonNode written) {
        // All pages share one text.
        JsonNode schema = served.at("/components/schemas/" + (name.equals("Page") ? "PageSession" : name));
        assertThat(description(schema))
                .as(name)
                .isEqualTo(written.required("is").asText());
        written.path("members")
                .properties()
                .forEach(member -> assertThat(
                                description(schema.path("properties").path(member.getKey())))
                        .as(name + "." + member.getKey())
                        .isEqualTo(member.getValue().asText()));
    }

    private static List<String> faults(JsonNode document) {
        List<String> faults = new ArrayList<>();
        Map<String, JsonNode> parts = new HashMap<>(operations(document));
        // The path and the type of a parameter in the path say all.
        parts.forEach((id, operation) -> operation.path("parameters").forEach(parameter -> {
            if (!parameter.path("in").asText().equals("path")
                    && description(parameter).isBlank()) {
                faults.add(id + "?" + parameter.path("name").asText() + " has no description");
            }
        }));
        for (String section : List.of("/components/schemas", "/components/responses")) {
            document.at(section).properties().forEach(entry -> parts.put(entry.getKey(), entry.getValue()));
        }
        Set<String> everywhere = globalNames(document);
        parts.forEach((name, part) -> {
            if (description(part).isBlank()) {
                faults.add(name + " has no description");
            }
            Set<String> members = new HashSet<>();
            collectMembers(document, part, members);
            QUOTED_NAME
                    .matcher(part.toString())
                    .results()
                    .map(quoted -> quoted.group(1))
                    .filter(word -> !everywhere.contains(word) && !members.contains(word))
                    .forEach(word -> faults.add(name + " names the unknown " + word));
        });
        return faults;
    }

    /** Error codes, operation ids, the values of enums, and each {@code Schema} and {@code Schema.member}. */
    private static Set<String> globalNames(JsonNode document) {
        Set<String> names = new HashSet<>(operations(document).keySet());
        Stream.of(ErrorCode.values()).map(ErrorCode::code).forEach(names::add);
        names.addAll(document.findValuesAsText("const"));
        document.findValues("enum").forEach(values -> values.forEach(value -> names.add(value.asText())));
        document.at("/components/schemas").properties().forEach(schema -> {
            names.add(schema.getKey());
            schema.getValue()
                    .path("properties")
                    .fieldNames()
                    .forEachRemaining(member -> names.add(schema.getKey() + "." + member));
        });
        return names;
    }

    /** The parameters and members of this part, and of the schemas that it leads to. */
    private static void collectMembers(JsonNode document, JsonNode part, Set<String> members) {
        part.path("parameters")
                .forEach(parameter -> members.add(parameter.path("name").asText()));
        part.findValues("properties")
                .forEach(properties -> properties.fieldNames().forEachRemaining(members::add));
        part.findValuesAsText("$ref")
                .forEach(reference -> collectMembers(document, document.at(reference.substring(1)), members));
    }

    private static Map<String, JsonNode> operations(JsonNode document) {
        Map<String, JsonNode> operations = new HashMap<>();
        document.path("paths")
                .forEach(path -> path.forEach(operation ->
                        operations.put(operation.path("operationId").asText(), operation)));
        return operations;
    }

    private static String description(JsonNode part) {
        return part.path("description").asText();
    }
}
