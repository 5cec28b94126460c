package dev.hasp.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hasp.api.json.Json;
import dev.hasp.api.resource.Revision;
import dev.hasp.crypto.HmacKey;
import dev.hasp.crypto.http.ContentDigest;
import dev.hasp.crypto.http.Headers;
import dev.hasp.crypto.http.RequestHead;
import dev.hasp.crypto.http.RequestSignature;
import java.io.ByteArrayInputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.UUID;

/** One HTTP request, built by hand so that a test can get any part of it wrong. */
public final class Call {
    private static final HttpClient SHARED = newClient();
    private static final ThreadLocal<HttpClient> HTTP = ThreadLocal.withInitial(() -> SHARED);
    private static final SecureRandom RANDOM = new SecureRandom();

    private final URI url;
    private final String method;
    private final Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private byte[] body = new byte[0];
    private boolean chunked;
    private boolean byJdk;
    private Runnable beforeBody = () -> {};
    private boolean expectContinue;
    private RequestSignature signature;
    private HmacKey key;

    public Call(URI server, String method, String path) {
        this.url = URI.create(server + path);
        this.method = method;
    }

    /**
     * Gives this thread's calls a connection of their own, as a user has. The shared pool hands out connections that other
     * tests left idle, which a crowded server may be closing at that moment.
     */
    public static void useOwnConnection() {
        HTTP.set(newClient());
    }

    public Call header(String name, String value) {
        headers.put(name, value);
        return this;
    }

    public Call ifMatch(Revision seen) {
        return header("If-Match", seen.entityTag());
    }

    public Call once() {
        return header("Idempotency-Key", UUID.randomUUID().toString());
    }

    public Call json(Object value) {
        return body("application/json", value instanceof String text ? text.getBytes(UTF_8) : Json.write(value));
    }

    public Call body(String type, byte[] bytes) {
        body = bytes;
        return header("Content-Type", type);
    }

    /** For a request that REST Assured would mend or refuse, such as a malformed query, or an answer before the body's end. */
    public Call verbatim() {
        byJdk = true;
        return this;
    }

    /** Sends the body without saying how long it is. */
    public Call chunked() {
        chunked = true;
        return this;
    }

    /** Holds the body back until the server has accepted the headers and this has run. */
    public Call withBodyAfter(Runnable meanwhile) {
        beforeBody = meanwhile;
        expectContinue = true;
        return chunked();
    }

    /** Whatever is changed after this is not what was signed. */
    public Call sign(String keyId, HmacKey sessionKey, Instant created) {
        if (body.length > 0) {
            headers.putIfAbsent("Content-Digest", ContentDigest.of(body));
        }
        key = sessionKey;
        RequestHead head =
                new RequestHead(method, url.getRawPath(), Objects.toString(url.getRawQuery(), ""), Headers.of(headers));
        signature = RequestSignature.sign(head, keyId, key, created, RANDOM);
        headers.putAll(signature.headers());
        return this;
    }

    public Call signedBy(RawUser user) {
        return sign(
                user.session().toString(),
                user.sessionKey(),
                ServerUnderTest.current().now());
    }

    public Answer send() {
        return sendTo(url);
    }

    /** Sends the same bytes to another server or path. */
    public Answer sendTo(URI target) {
        return ServerUnderTest.current().usesRestAssured() && !chunked && !byJdk ? restAssured(target) : jdk(target);
    }

    private Answer restAssured(URI target) {
        RestAssuredCall.Reply reply = RestAssuredCall.send(method, target, headers, body);
        return new Answer(reply.status(), reply.headers(), reply.body(), signature, key);
    }

    private Answer jdk(URI target) {
        HttpRequest.Builder request = HttpRequest.newBuilder(target)
                .timeout(Duration.ofSeconds(60))
                .expectContinue(expectContinue)
                .method(
                        method,
                        chunked
                                ? HttpRequest.BodyPublishers.ofInputStream(() -> {
                                    beforeBody.run();
                                    return new ByteArrayInputStream(body);
                                })
                                : HttpRequest.BodyPublishers.ofByteArray(body));
        headers.forEach(request::header);
        HttpResponse<byte[]> response = HTTP.get()
                .sendAsync(request.build(), HttpResponse.BodyHandlers.ofByteArray())
                .join();
        return new Answer(response.statusCode(), response.headers(), response.body(), signature, key);
    }

    private static HttpClient newClient() {
        return HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    }
}
