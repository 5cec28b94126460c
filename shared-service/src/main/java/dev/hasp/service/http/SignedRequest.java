package dev.hasp.service.http;

import dev.hasp.crypto.HmacKey;
import dev.hasp.crypto.http.RequestSignature;
import io.vertx.ext.web.RoutingContext;
import java.util.Optional;

/**
 * A request that names a known session, whose answer can therefore be signed. It is attached to the request before the
 * signature is judged, so it does not say who the caller is: {@link CurrentRequest} does.
 */
public record SignedRequest(RequestSignature signature, HmacKey key) {
    private static final String NAME = SignedRequest.class.getName();

    public static Optional<SignedRequest> of(RoutingContext http) {
        return Optional.ofNullable(http.get(NAME));
    }

    void attachTo(RoutingContext http) {
        http.put(NAME, this);
    }
}
