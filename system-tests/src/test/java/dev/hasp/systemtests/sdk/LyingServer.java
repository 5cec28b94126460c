package dev.hasp.systemtests.sdk;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hasp.api.json.Json;
import dev.hasp.client.UnlockedAccount;
import dev.hasp.client.transport.Request;
import dev.hasp.client.transport.ServerAddress;
import dev.hasp.client.transport.Transport;
import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.HmacKey;
import dev.hasp.crypto.PasswordKey;
import dev.hasp.crypto.SealedBox;
import dev.hasp.crypto.Secret;
import dev.hasp.crypto.http.Headers;
import dev.hasp.crypto.http.RequestHead;
import dev.hasp.crypto.http.RequestSignature;
import dev.hasp.crypto.http.ResponseHead;
import dev.hasp.crypto.http.ResponseSignature;
import java.security.SecureRandom;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;

/** The real server, with the answers to one person altered and signed again under their session key. */
final class LyingServer implements AutoCloseable {
    private final FaultyProxy proxy = new FaultyProxy();
    private final List<String> writes = new CopyOnWriteArrayList<>();
    private final UnlockedAccount victim = Person.withNewAddress().signUp(proxy.client());
    private final HmacKey sessionKey = sessionKeyOf(victim);
    private volatile String target = "nothing";
    private volatile Consumer<ObjectNode> lie = truth -> {};

    LyingServer() {
        proxy.alterAll(this::answer);
    }

    UnlockedAccount victim() {
        return victim;
    }

    /** The victim's device after a restart. */
    UnlockedAccount restored() {
        return proxy.client().restore(victim.save()).unlock(Person.PASSWORD);
    }

    /** From now on, alters each read of a path that starts like this. */
    void tell(String path, Consumer<ObjectNode> change) {
        target = path;
        lie = change;
        writes.clear();
    }

    /** Everything but reads that the victim has sent since the lie began. */
    List<String> writes() {
        return writes;
    }

    static JsonNode tree(Object value) {
        return Json.read(Json.write(value), JsonNode.class);
    }

    @Override
    public void close() {
        proxy.close();
    }

    private FaultyProxy.Reply answer(RequestHead request, FaultyProxy.Reply reply) {
        if (!request.method().equals("GET")) {
            writes.add(request.method() + " " + request.path());
            return reply;
        }
        if (!request.path().startsWith(target)) {
            return reply;
        }
        FaultyProxy.Reply truth = reply.status() == 304 ? whole(request.path()) : reply;
        ObjectNode body = Json.read(truth.body(), ObjectNode.class);
        lie.accept(body);
        byte[] altered = Json.write(body);
        Map<String, String> headers = new HashMap<>(Map.of("Content-Type", "application/json"));
        headers.putAll(ResponseSignature.sign(
                new ResponseHead(200, Headers.of(headers)),
                altered,
                RequestSignature.read(request),
                sessionKey,
                Instant.now()));
        return new FaultyProxy.Reply(200, headers, altered);
    }

    /** What a 304 stands for. */
    private FaultyProxy.Reply whole(String path) {
        var request = Request.of("GET", path);
        var transport = new Transport(
                ServerAddress.parse(Person.SERVER.url().toString(), false),
                Duration.ofSeconds(30),
                Clock.systemUTC(),
                new SecureRandom());
        return new FaultyProxy.Reply(
                200,
                Map.of(),
                transport.signedBy(victim.sessionId(), sessionKey).call(request).body());
    }

    private static HmacKey sessionKeyOf(UnlockedAccount account) {
        Bytes sealed = Bytes.fromBase64(Json.read(account.save(), JsonNode.class)
                .get("sealedSessionKey")
                .asText());
        PasswordKey master =
                PasswordKey.derive(Person.PASSWORD, account.details().secrets().keyParams());
        String context = "hasp client session key " + account.details().id() + " " + account.sessionId();
        return new HmacKey(Secret.of(SealedBox.open(master.key().secret(), context, sealed)));
    }
}
