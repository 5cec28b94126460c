package dev.hasp.systemtests.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.systemtests.deploy.Folder;
import dev.hasp.systemtests.fixture.TestServer;
import dev.hasp.testkit.Call;
import io.swagger.v3.parser.OpenAPIV3Parser;
import io.swagger.v3.parser.core.models.SwaggerParseResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OpenApiTest {
    private static String text;
    private static JsonNode document;

    @BeforeAll
    static void fetch() throws IOException {
        text = new Call(TestServer.shared().url(), "GET", "/openapi.json")
                .send()
                .hasStatus(200)
                .text();
        document = new ObjectMapper().readTree(text);
    }

    @Test
    void aPublicParserHasNoComplaint() {
        SwaggerParseResult parsed = new OpenAPIV3Parser().readContents(text);

        assertThat(parsed.getMessages()).isEmpty();
        assertThat(parsed.getOpenAPI().getPaths()).containsKeys("/v1/accounts", "/v1/sessions", "/v1/vaults/{id}");
    }

    @Test
    void noReferenceDangles() {
        assertThat(document.findValuesAsText("$ref")).isNotEmpty().allSatisfy(reference -> {
            assertThat(reference).startsWith("#/");
            assertThat(document.at(reference.substring(1)).isObject())
                    .as(reference)
                    .isTrue();
        });
    }

    @ParameterizedTest
    @CsvSource({
        "Account,id,",
        "Account,privateVault,",
        "Account,revision,",
        "Account,email,",
        "Account,created,",
        "Session,id,",
        "Device,id,",
        "Handshake,id,",
        "Account,publicKey,base64url",
        "Handshake,serverValue,base64url",
        "Verification,token,base64url",
        "Credentials,verifier,base64url",
        "Pbkdf2Params,salt,base64url"
    })
    void idsAndBytesAreStrings(String type, String property, String encoding) {
        JsonNode schema = resolved(document.at("/components/schemas/" + type + "/properties/" + property));

        assertThat(schema.path("type").asText()).isEqualTo("string");
        assertThat(schema.path("contentEncoding").textValue()).isEqualTo(encoding);
    }

    @Test
    void everyParameterIsAStringOrAFlag() {
        assertThat(document.findValues("parameters"))
                .isNotEmpty()
                .allSatisfy(parameters -> assertThat(parameters)
                        .allSatisfy(parameter -> assertThat(resolved(parameter.path("schema"))
                                        .path("type")
                                        .toString())
                                .as(parameter.toString())
                                .containsAnyOf("string", "boolean")));
    }

    @Test
    void noReferenceContradictsTheTypeBesideIt() {
        assertThat(document.findParents("$ref"))
                .filteredOn(schema -> schema.has("type"))
                .allSatisfy(schema -> assertThat(schema.get("type"))
                        .as(schema.toString())
                        .isEqualTo(resolved(schema).get("type")));
    }

    @Test
    void enumsAreSpeltAsOnTheWire() {
        assertThat(document.at("/components/schemas/Purpose/enum"))
                .extracting(JsonNode::asText)
                .contains("signup", "login");
    }

    @Test
    void theProtocolPagesNameEveryRouteAndErrorCode() throws IOException {
        Path docs = Path.of(System.getProperty("hasp.root"), "docs/protocol");
        String page = Files.readString(docs.resolve("core.md"));
        // Its first table links the pages that describe the other routes.
        String pages = Pattern.compile("(?m)^\\| \\[[^]]+]\\(([\\w./-]+\\.md)")
                .matcher(page)
                .results()
                .map(link -> Folder.read(docs.resolve(link.group(1))))
                .reduce(page, String::concat);

        document.path("paths")
                .properties()
                .forEach(path -> path.getValue()
                        .fieldNames()
                        .forEachRemaining(method -> assertThat(pages)
                                .contains("`" + method.toUpperCase(Locale.ROOT) + " " + path.getKey() + "`")));
        assertThat(ErrorCode.values())
                .allSatisfy(code -> assertThat(page).contains(code.status() + " | `" + code.code() + "`"));
    }

    private static JsonNode resolved(JsonNode schema) {
        return schema.has("$ref") ? document.at(schema.get("$ref").asText().substring(1)) : schema;
    }
}
