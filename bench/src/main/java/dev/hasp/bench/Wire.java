package dev.hasp.bench;

import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.json.Json;
import dev.hasp.api.login.CodeAnswer;
import dev.hasp.api.login.Device;
import dev.hasp.api.login.DeviceId;
import dev.hasp.api.login.Handshake;
import dev.hasp.api.login.HandshakeRequest;
import dev.hasp.api.login.NewSession;
import dev.hasp.api.login.OneTimeCode;
import dev.hasp.api.login.PasswordProof;
import dev.hasp.api.login.Purpose;
import dev.hasp.api.login.Verification;
import dev.hasp.api.login.VerificationRequest;
import dev.hasp.api.resource.IdempotencyKey;
import dev.hasp.api.session.SessionId;
import dev.hasp.crypto.HmacKey;
import dev.hasp.crypto.Password;
import dev.hasp.crypto.Secret;
import dev.hasp.crypto.http.ContentDigest;
import dev.hasp.crypto.http.Headers;
import dev.hasp.crypto.http.RequestHead;
import dev.hasp.crypto.http.RequestSignature;
import dev.hasp.crypto.srp.SrpClient;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;

/** Bare calls, timed from the first byte sent to the last received, with no client's cryptography in that time. */
record Wire(URI server, Optional<Signer> signer) {

    static final SecureRandom RANDOM = new SecureRandom();

    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    record Signer(SessionId session, HmacKey key) {}

    record Timed(int status, String body, Duration time) {

        /** @throws IllegalStateException for another status, since a refusal would be timed in place of the work */
        Timed expecting(int expected) {
            if (status != expected) {
                throw new IllegalStateException("expected " + expected + ", but got " + status + ": " + body);
            }
            return this;
        }

        <T> T as(Class<T> type) {
            return Json.read(expecting(200).body(), type);
        }
    }

    /** With a mailed code. */
    Wire loggedIn(Server mailbox, EmailAddress email, Password password) throws IOException, InterruptedException {
        Secret token = post("/v1/verifications", new VerificationRequest(email, Purpose.LOGIN, null))
                .as(Verification.class)
                .token();
        post("/v1/verifications/answer", new CodeAnswer(token, new OneTimeCode(mailbox.takeCode(email))))
                .expecting(200);
        Handshake handshake =
                post("/v1/handshakes", new HandshakeRequest(email, token)).as(Handshake.class);
        SrpClient srp = SrpClient.answer(password, handshake.keyParams(), handshake.serverValue(), RANDOM);
        Device device = new Device(DeviceId.generate(RANDOM), "a benchmark");
        NewSession opened = post(
                        "/v1/handshakes/proof",
                        new PasswordProof(handshake.id(), srp.publicValue(), srp.proof(), device, false))
                .as(NewSession.class);
        return new Wire(
                server,
                Optional.of(new Signer(
                        opened.session().id(), srp.finish(opened.serverProof()).orElseThrow())));
    }

    Timed post(String path, Object value) {
        return send("POST", path, value);
    }

    Timed send(String method, String path, Object value) {
        byte[] body = Json.write(value);
        Map<String, String> headers = new HashMap<>(Map.of("Content-Type", "application/json"));
        signer.ifPresent(by -> {
            headers.put(ContentDigest.HEADER, ContentDigest.of(body));
            headers.put(IdempotencyKey.HEADER, UUID.randomUUID().toString());
            var head = new RequestHead(method, path, "", Headers.of(headers));
            headers.putAll(RequestSignature.sign(head, by.session().toString(), by.key(), Instant.now(), RANDOM)
                    .headers());
        });
        HttpRequest.Builder request = HttpRequest.newBuilder(server.resolve(path))
                .timeout(Duration.ofMinutes(1))
                .method(method, HttpRequest.BodyPublishers.ofByteArray(body));
        headers.forEach(request::header);
        long start = System.nanoTime();
        HttpResponse<String> response = HTTP.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString())
                .join();
        return new Timed(response.statusCode(), response.body(), Duration.ofNanos(System.nanoTime() - start));
    }
}
