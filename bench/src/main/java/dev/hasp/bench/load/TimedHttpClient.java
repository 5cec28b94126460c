package dev.hasp.bench.load;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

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
import dev.hasp.api.machine.MachineHandshake;
import dev.hasp.api.machine.MachineHandshakeRequest;
import dev.hasp.api.machine.MachineProof;
import dev.hasp.api.resource.IdempotencyKey;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.session.SessionId;
import dev.hasp.bench.rig.Mailbox;
import dev.hasp.bench.rig.RunningServer;
import dev.hasp.client.keys.TokenSecret;
import dev.hasp.client.machine.MachineToken;
import dev.hasp.crypto.HmacKey;
import dev.hasp.crypto.Password;
import dev.hasp.crypto.Secret;
import dev.hasp.crypto.http.ContentDigest;
import dev.hasp.crypto.http.Headers;
import dev.hasp.crypto.http.RequestHead;
import dev.hasp.crypto.http.RequestSignature;
import dev.hasp.crypto.srp.SrpClient;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Bare calls, timed from the first byte sent to the last received, with no client's cryptography in that time. They
 * block on a kept connection, which takes far less CPU from the server than the SDK's client would.
 */
public record TimedHttpClient(URI server, Optional<Signer> signer) {

    public static final SecureRandom RANDOM = new SecureRandom();

    static final int MAX_CLIENTS = 64;

    private static final int TIMEOUT_MILLIS = 60_000;

    static {
        System.setProperty("http.maxConnections", Integer.toString(MAX_CLIENTS));
        // A silent repeat would hide a failure.
        System.setProperty("sun.net.http.retryPost", "false");
    }

    public record Signer(SessionId session, HmacKey key) {}

    /** A session, and the time that the server took to open it. */
    record Opened(TimedHttpClient wire, Duration time) {}

    @SuppressWarnings("ArrayRecordComponent") // It can hold a whole vault, and is never compared.
    public record Timed(int status, @Nullable String entityTag, byte[] body, Duration time) {

        /** @throws IllegalStateException for another status, since a refusal would be timed in place of the work */
        public Timed expecting(int expected) {
            if (status != expected) {
                throw new IllegalStateException(
                        "status " + status + " in place of " + expected + (status < 400 ? "" : ": " + text()));
            }
            return this;
        }

        public <T> T as(Class<T> type) {
            return Json.read(expecting(200).body(), type);
        }

        public String text() {
            return new String(body, UTF_8);
        }

        Revision revision() {
            return Revision.fromString(requireNonNull(entityTag));
        }
    }

    public static TimedHttpClient to(RunningServer server) {
        return new TimedHttpClient(server.url(), Optional.empty());
    }

    /** With a mailed code. The server remembers the device. */
    public TimedHttpClient loggedIn(Mailbox mail, EmailAddress email, Password password, DeviceId device)
            throws IOException, InterruptedException {
        Secret token = post("/v1/verifications", new VerificationRequest(email, Purpose.LOGIN, null))
                .as(Verification.class)
                .token();
        post("/v1/verifications/answer", new CodeAnswer(token, new OneTimeCode(mail.takeCode(email))))
                .expecting(200);
        return open(new HandshakeRequest(email, token), password, device, true, false)
                .wire();
    }

    /** As a machine. */
    public TimedHttpClient loggedIn(MachineToken token) {
        MachineHandshake handshake = post("/v1/machine-handshakes", new MachineHandshakeRequest(token.id()))
                .as(MachineHandshake.class);
        SrpClient srp = new TokenSecret(token.secret()).answer(handshake.serverValue(), RANDOM);
        return signingAs(
                post("/v1/machine-handshakes/proof", new MachineProof(handshake.id(), srp.publicValue(), srp.proof())),
                srp);
    }

    Opened open(HandshakeRequest request, Password password, DeviceId device, boolean remember, boolean forPadloc) {
        Timed started = post("/v1/handshakes", request);
        Handshake handshake = started.as(Handshake.class);
        SrpClient srp = SrpClient.answer(password, handshake.keyParams(), handshake.serverValue(), RANDOM);
        Timed proved = post(
                "/v1/handshakes/proof",
                new PasswordProof(
                        handshake.id(),
                        srp.publicValue(),
                        srp.proof(),
                        new Device(device, "a benchmark"),
                        remember,
                        forPadloc));
        return new Opened(signingAs(proved, srp), started.time().plus(proved.time()));
    }

    private TimedHttpClient signingAs(Timed proved, SrpClient srp) {
        NewSession opened = proved.as(NewSession.class);
        var session = new Signer(
                opened.session().id(), srp.finish(opened.serverProof()).orElseThrow());
        return new TimedHttpClient(server, Optional.of(session));
    }

    /** All that the SDK sends to find that nothing has changed. */
    Duration sync() {
        return get("/v1/revisions").expecting(200).time();
    }

    Timed logOut() {
        return exchange("DELETE", "/v1/sessions/" + signer.orElseThrow().session(), once(), new byte[0])
                .expecting(204);
    }

    public Timed get(String path) {
        return exchange("GET", path, Map.of(), new byte[0]);
    }

    public Timed post(String path, Object value) {
        return send("POST", path, value);
    }

    public Timed send(String method, String path, Object value) {
        Map<String, String> headers = new HashMap<>(signer.isPresent() ? once() : Map.of());
        headers.put("Content-Type", "application/json");
        return exchange(method, path, headers, Json.write(value));
    }

    Timed exchange(String method, String path, Map<String, String> given, byte[] body) {
        try {
            return timed(request(method, path, given, body), body);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The given headers, with those of the signature. */
    public Map<String, String> signed(String method, String path, Map<String, String> given, byte[] body) {
        Map<String, String> headers = new HashMap<>(given);
        signer.ifPresent(by -> {
            if (body.length > 0) {
                headers.put(ContentDigest.HEADER, ContentDigest.of(body));
            }
            var head = new RequestHead(method, path, "", Headers.of(headers));
            headers.putAll(RequestSignature.sign(head, by.session().toString(), by.key(), Instant.now(), RANDOM)
                    .headers());
        });
        return headers;
    }

    /** Signed, and not yet sent. */
    public HttpURLConnection request(String method, String path, Map<String, String> given, byte[] body)
            throws IOException {
        var call = (HttpURLConnection) server.resolve(path).toURL().openConnection(Proxy.NO_PROXY);
        call.setRequestMethod(method);
        call.setReadTimeout(TIMEOUT_MILLIS);
        call.setRequestProperty("Accept", "*/*");
        signed(method, path, given, body).forEach(call::setRequestProperty);
        return call;
    }

    private static Timed timed(HttpURLConnection call, byte[] body) throws IOException {
        long start = System.nanoTime();
        if (body.length > 0) {
            call.setDoOutput(true);
            call.getOutputStream().write(body);
        }
        int status = call.getResponseCode();
        try (InputStream answer = status < 400 ? call.getInputStream() : call.getErrorStream()) {
            byte[] bytes = answer == null ? new byte[0] : answer.readAllBytes();
            return new Timed(status, call.getHeaderField("ETag"), bytes, Duration.ofNanos(System.nanoTime() - start));
        }
    }

    private static Map<String, String> once() {
        return Map.of(IdempotencyKey.HEADER, UUID.randomUUID().toString());
    }
}
