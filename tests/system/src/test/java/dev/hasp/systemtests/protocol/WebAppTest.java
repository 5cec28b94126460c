package dev.hasp.systemtests.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.systemtests.fixture.TestServer;
import dev.hasp.testkit.Answer;
import dev.hasp.testkit.Call;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WebAppTest {
    private static final String ALLOW_ORIGIN = "Access-Control-Allow-Origin";

    @ParameterizedTest
    @ValueSource(strings = {"/", "/login", "/invite/x/y?email=ada", "/orgs/x/members/ada@example.com"})
    void aRouteOfTheAppGetsItsPageWithSecurityHeaders(String path) {
        Answer page = browse(path).hasStatus(200);

        assertThat(page.text()).contains("<title>The app</title>");
        assertThat(page.header("Content-Type")).isEqualTo("text/html; charset=utf-8");
        assertThat(page.header("Content-Security-Policy")).contains("default-src 'none'; script-src 'self';");
        assertThat(page.header("Referrer-Policy")).isEqualTo("no-referrer");
        assertThat(page.header("Cache-Control")).isEqualTo("no-cache");
    }

    @Test
    void aFileIsCheckedEachTimeUnlessItsContentNamesIt() {
        Answer script = call("GET", "/main.js").send().hasStatus(200);
        assertThat(script.header("Content-Type")).contains("javascript");
        assertThat(script.header("Cache-Control")).isEqualTo("no-cache");
        call("GET", "/main.js")
                .header("If-None-Match", script.header("ETag"))
                .send()
                .hasStatus(304);
        assertThat(call("HEAD", "/main.js").send().header("Content-Length"))
                .isEqualTo(Integer.toString(script.text().length()));

        assertThat(browse("/logo.0123456789abcdef0123.svg").header("Cache-Control"))
                .contains("immutable");
        call("GET", "/missing.js").send().hasStatus(404);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/v1",
                "/v1/nothing",
                "/health/nothing",
                "/internal/nothing",
                "/.hidden",
                "/%2ehidden",
                "/..%2fnode%2fpackage.json"
            })
    void thePageNeverStandsInForTheServerOrForAHiddenFile(String path) {
        browse(path).hasStatus(404);
    }

    @Test
    void theServersOwnDocumentsAreStillItsOwn() {
        assertThat(browse("/openapi.json").text()).contains("/v1/accounts");
        assertThat(browse("/health/live").text()).contains("UP");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/", "/v1/accounts"})
    void onlyAListedOriginPassesThePreflight(String path) {
        Function<String, Answer> preflight = origin -> call("OPTIONS", path)
                .header("Origin", origin)
                .header("Access-Control-Request-Method", "POST")
                .send();

        Answer listed = preflight.apply(TestServer.APP_ORIGIN).hasStatus(204);
        assertThat(listed.header(ALLOW_ORIGIN)).isEqualTo(TestServer.APP_ORIGIN);
        assertThat(listed.header("Access-Control-Allow-Methods")).contains("POST");
        assertThat(preflight.apply("https://other.example.com").header(ALLOW_ORIGIN))
                .isNull();
    }

    @Test
    void aListedOriginCanReadARefusalAndItsSignature() {
        Answer refusal = call("GET", "/v1/account")
                .header("Origin", TestServer.APP_ORIGIN)
                .send()
                .hasStatus(401);

        assertThat(refusal.header(ALLOW_ORIGIN)).isEqualTo(TestServer.APP_ORIGIN);
        assertThat(refusal.header("Access-Control-Expose-Headers")).contains("Signature-Input", "Content-Digest");
    }

    private static Answer browse(String path) {
        return call("GET", path).header("Accept", "text/html,*/*").send();
    }

    private static Call call(String method, String path) {
        return new Call(TestServer.shared().url(), method, path);
    }
}
