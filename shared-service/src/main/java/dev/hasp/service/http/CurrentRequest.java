package dev.hasp.service.http;

import static java.util.Objects.requireNonNull;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.resource.IdempotencyKey;
import dev.hasp.api.session.Caller;
import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.http.ContentDigest;
import dev.hasp.service.idempotency.KeyedWrite;
import dev.hasp.service.traffic.AccountCall;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.Optional;

/** What a resource may know about the request that it is serving. Ask at the start of the method, not in a callback. */
@Singleton
public class CurrentRequest {
    private static final String CALLER = Caller.class.getName();
    private static final String CALL = AccountCall.class.getName();
    private static final String BODY = BodyStream.class.getName();

    private final RoutingContext http;

    CurrentRequest(RoutingContext http) {
        this.http = http;
    }

    static void admit(RoutingContext http, Caller caller) {
        http.put(CALLER, caller);
    }

    static void offer(RoutingContext http, BodyStream body) {
        http.put(BODY, body);
    }

    static void offer(RoutingContext http, AccountCall call) {
        http.put(CALL, call);
    }

    static Optional<Caller> caller(RoutingContext http) {
        return Optional.ofNullable(http.get(CALLER));
    }

    /** Who signed the request. */
    public Caller caller() {
        return caller(http).orElseThrow(() -> new IllegalStateException("an unsigned route has no caller"));
    }

    /** Who signed the request, who must be an operator and have shown a second factor stronger than mail. */
    public Caller operator() {
        Caller caller = caller();
        if (!caller.terms().operator()) {
            throw ErrorCode.FORBIDDEN.because("this is for the server's operators, whom `hasp operator add` names");
        }
        if (!caller.strongFactor()) {
            throw ErrorCode.STRONG_FACTOR_REQUIRED.because(
                    "an operator's session must have shown a second factor stronger than mail");
        }
        return caller;
    }

    /** The unread body of a route whose contract says that it is streamed. */
    public BodyStream body() {
        return requireNonNull(http.get(BODY), "the route is not streamed");
    }

    /** For a signed route that loads something large. */
    public AccountCall call() {
        return requireNonNull(http.get(CALL), "an unsigned route has no account");
    }

    public KeyedWrite write(IdempotencyKey key) {
        String asked = String.join(
                "\n",
                http.request().method().name(),
                http.request().uri(),
                String.valueOf(http.request().getHeader(ContentDigest.HEADER)));
        return new KeyedWrite(
                caller().account(), key, Bytes.utf8(asked).sha256().toBase64());
    }
}
