package dev.hasp.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.error.Problem;
import dev.hasp.api.json.Json;
import dev.hasp.api.resource.Revision;
import dev.hasp.crypto.HmacKey;
import dev.hasp.crypto.http.RequestSignature;
import dev.hasp.crypto.http.ResponseHead;
import dev.hasp.crypto.http.ResponseSignature;
import java.net.http.HttpHeaders;
import java.time.Instant;

/** The response to a {@link Call}. */
public record Answer(int status, HttpHeaders headers, byte[] body, RequestSignature request, HmacKey key) {

    public String header(String name) {
        return headers.firstValue(name).orElse(null);
    }

    public String text() {
        return new String(body, UTF_8);
    }

    public Revision revision() {
        return Revision.fromString(header("ETag"));
    }

    public <T> T as(Class<T> type) {
        return Json.read(hasStatus(200).body, type);
    }

    public Answer hasStatus(int expected) {
        assertThat(status()).as(() -> text()).isEqualTo(expected);
        return this;
    }

    public Answer isRefused(ErrorCode code, String cause) {
        assertThat(header("Content-Type")).as(() -> status() + " " + text()).startsWith(Problem.MEDIA_TYPE);
        Problem problem = Json.read(body, Problem.class);
        assertThat(problem.code()).as(problem.detail()).isEqualTo(code.code());
        assertThat(problem.detail()).contains(cause);
        return hasStatus(code.status());
    }

    public Answer isSigned() {
        serverTime(key);
        return this;
    }

    /** Verifies the response and gives the time in its signature. */
    public Instant serverTime(HmacKey sessionKey) {
        return ResponseSignature.verify(new ResponseHead(status(), headers::allValues), body, request, sessionKey);
    }
}
