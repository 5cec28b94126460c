package dev.hasp.systemtests.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import dev.hasp.systemtests.fixture.TestServer;
import dev.hasp.testkit.Call;
import java.io.IOException;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;

class OpenApiExamplesTest {
    private static final JsonSchemaFactory SCHEMAS = JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012);

    /** A failure for a new member or parameter is mended in shared-service's {@code samples.json}. */
    @Test
    void everyParameterAndBodyHasAnExampleThatFitsItsSchema() throws IOException {
        JsonNode document = new ObjectMapper()
                .readTree(new Call(TestServer.shared().url(), "GET", "/openapi.json")
                        .send()
                        .hasStatus(200)
                        .text());

        assertThat(document.path("paths").size()).isGreaterThan(20);
        SoftAssertions.assertSoftly(softly -> {
            document.path("paths")
                    .forEach(path -> path.forEach(operation -> {
                        String route = operation.path("operationId").asText();
                        softly.assertThat(operation.findValues("example"))
                                .as(route)
                                .isNotEmpty();
                        operation.findParents("schema").forEach(described -> check(softly, route, described, document));
                    }));
            document.at("/components/responses")
                    .findParents("schema")
                    .forEach(described -> check(softly, "a shared response", described, document));
        });
    }

    private static void check(SoftAssertions softly, String route, JsonNode described, JsonNode document) {
        String place = route + " " + described.path("name").asText();
        ObjectNode schema = described.get("schema").deepCopy();
        schema.set("components", document.get("components"));
        softly.assertThat(described.has("example")).as("an example in " + place).isTrue();
        softly.assertThat(SCHEMAS.getSchema(schema).validate(described.path("example")))
                .as(place)
                .isEmpty();
    }
}
