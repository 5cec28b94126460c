package dev.hasp.systemtests.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Named.named;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hasp.systemtests.fixture.Baseline;
import dev.hasp.systemtests.fixture.Shape;
import dev.hasp.systemtests.fixture.TestServer;
import dev.hasp.testkit.Call;
import java.io.IOException;
import java.nio.file.Files;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A program that was written against the last release's OpenAPI document keeps working. */
class ApiPromiseTest {
    private static final Baseline BASELINE = new Baseline("openapi.json");

    @BeforeAll
    static void renewIfAsked() throws IOException {
        if (Baseline.RENEWING && !Shape.isCluster()) {
            Files.writeString(BASELINE.file(), served().toPrettyString() + "\n");
        }
    }

    @Test
    void theServedDocumentBreaksNothingThatTheLastReleasePromised() throws IOException {
        ApiChanges.breaking(promised(), served()).ifPresent(report -> {
            throw new AssertionError(
                    "The API breaks a promise of " + BASELINE.file() + ". See docs/building/promises.md.\n" + report);
        });
    }

    static Stream<Named<Consumer<JsonNode>>> breaks() {
        return Stream.of(
                named("a route is removed", api -> at(api, "/paths").remove("/v1/sessions")),
                named(
                        "a parameter is removed",
                        api -> at(api, "/paths/~1v1~1sessions/get").remove("parameters")),
                named(
                        "a parameter becomes required",
                        api -> at(api, "/paths/~1v1~1sessions/get/parameters/0").put("required", true)),
                named("a status changes", api -> {
                    ObjectNode answers = at(api, "/paths/~1v1~1sessions/get/responses");
                    answers.set("202", answers.remove("200"));
                }),
                named(
                        "an answer loses a member",
                        api -> schema(api, "Account/properties").remove("name")),
                named(
                        "an answer loses an optional member",
                        api -> schema(api, "PageSession/properties").remove("next")),
                named(
                        "a member changes its type",
                        api -> schema(api, "Account/properties/name").put("type", "integer")),
                named("bytes change their encoding", api -> schema(api, "Bytes").put("contentEncoding", "base16")),
                named("a request needs a new member", api -> {
                    schema(api, "Credentials/properties").putObject("pepper").put("type", "string");
                    schema(api, "Credentials").withArrayProperty("required").add("pepper");
                }),
                named(
                        "a request loses a value",
                        api -> schema(api, "Purpose").withArrayProperty("enum").remove(0)),
                named(
                        "a kind of change is renamed",
                        api -> schema(api, "RenameOrg/properties/type").put("const", "renamed")));
    }

    @ParameterizedTest
    @MethodSource("breaks")
    void theGuardFailsWhen(Consumer<JsonNode> change) throws IOException {
        JsonNode changed = promised();
        change.accept(changed);

        assertThat(ApiChanges.breaking(promised(), changed)).isPresent();
    }

    @Test
    void theGuardLetsTheApiGrow() throws IOException {
        JsonNode grown = promised();
        at(grown, "/paths")
                .set("/v1/novelties", at(grown, "/paths/~1v1~1sessions").deepCopy());
        schema(grown, "Account/properties").putObject("nickname").put("type", "string");
        schema(grown, "Credentials/properties").putObject("hint").put("type", "string");
        schema(grown, "Purpose").withArrayProperty("enum").add("novelty");

        assertThat(ApiChanges.breaking(promised(), grown)).isEmpty();
    }

    private static JsonNode promised() throws IOException {
        return new ObjectMapper().readTree(BASELINE.text());
    }

    private static JsonNode served() throws IOException {
        return new ObjectMapper()
                .readTree(new Call(TestServer.shared().url(), "GET", "/openapi.json")
                        .send()
                        .hasStatus(200)
                        .text());
    }

    private static ObjectNode schema(JsonNode api, String path) {
        return at(api, "/components/schemas/" + path);
    }

    private static ObjectNode at(JsonNode api, String pointer) {
        return (ObjectNode) api.requiredAt(pointer);
    }
}
