package dev.hasp.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.error.Problem;
import dev.hasp.api.json.Json;
import io.restassured.RestAssured;
import io.restassured.builder.ResponseSpecBuilder;
import io.restassured.config.EncoderConfig;
import io.restassured.config.HttpClientConfig;
import io.restassured.config.ObjectMapperConfig;
import io.restassured.config.RestAssuredConfig;
import io.restassured.http.Header;
import io.restassured.mapper.ObjectMapper;
import io.restassured.mapper.ObjectMapperDeserializationContext;
import io.restassured.mapper.ObjectMapperSerializationContext;
import io.restassured.response.Response;
import io.restassured.specification.RequestSpecification;
import io.restassured.specification.ResponseSpecification;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import org.apache.http.impl.client.DefaultHttpClient;

/** REST Assured, aimed at the service under test. Bodies are read and written as Hasp's own JSON. */
public final class Rest {
    private static final RestAssuredConfig CONFIG = RestAssuredConfig.config()
            .encoderConfig(EncoderConfig.encoderConfig()
                    .defaultContentCharset(UTF_8)
                    .appendDefaultContentCharsetToContentTypeIfUndefined(false))
            .objectMapperConfig(new ObjectMapperConfig(new HaspJson()));

    private Rest() {}

    /** A request that the user signs, and whose answer must bear the server's signature. */
    public static RequestSpecification given(RawUser user) {
        return given().filter(new SigningFilter(user));
    }

    public static RequestSpecification given(RawMember member) {
        return given(member.user());
    }

    /** A request with no signature. Its body, if it has one, is JSON unless the test says otherwise. */
    public static RequestSpecification given() {
        return bare().baseUri(ServerUnderTest.current().url().toString())
                .port(ServerUnderTest.current().url().getPort())
                .contentType("application/json")
                .filter((request, expected, chain) -> {
                    if (request.getBody() == null) {
                        request.noContentType();
                    }
                    return chain.next(request, expected);
                });
    }

    /** For {@code then().spec(...)}: a problem of this code, whose detail holds these words. */
    public static ResponseSpecification refusal(ErrorCode code, String cause) {
        return new ResponseSpecBuilder()
                .expectStatusCode(code.status())
                .expectContentType(Problem.MEDIA_TYPE)
                .expectBody("code", equalTo(code.code()))
                .expectBody("detail", containsString(cause))
                .build();
    }

    /** A new idempotency key. */
    public static Header once() {
        return new Header("Idempotency-Key", UUID.randomUUID().toString());
    }

    /** It hangs up after each answer, which REST Assured leaves to the garbage collector and a server counts against it. */
    @SuppressWarnings("deprecation") // REST Assured takes no newer kind of client.
    static RequestSpecification bare() {
        DefaultHttpClient client = new DefaultHttpClient();
        return RestAssured.given()
                .config(CONFIG.httpClient(HttpClientConfig.httpClientConfig()
                        .httpClientFactory(() -> client)
                        .setParam("http.socket.timeout", 60_000)))
                .redirects()
                .follow(false)
                .filter((request, expected, chain) -> {
                    Response response = chain.next(request, expected);
                    response.asByteArray();
                    client.getConnectionManager().closeIdleConnections(0, TimeUnit.MILLISECONDS);
                    return response;
                });
    }

    private static final class HaspJson implements ObjectMapper {
        @Override
        public Object deserialize(ObjectMapperDeserializationContext context) {
            return Json.readAs(context.getDataToDeserialize().asByteArray(), context.getType());
        }

        @Override
        public Object serialize(ObjectMapperSerializationContext context) {
            return Json.writeText(context.getObjectToSerialize());
        }
    }
}
