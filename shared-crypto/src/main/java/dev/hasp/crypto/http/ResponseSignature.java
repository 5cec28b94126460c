package dev.hasp.crypto.http;

import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.HmacKey;
import dev.hasp.crypto.Sha256;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.greenbytes.http.sfv.Parameters;
import org.greenbytes.http.sfv.StringItem;

/**
 * A response's signature. It covers the status, the time, the body's digest, the entity tag and the request's own
 * signature. That last one makes it fresh, so its time need not be judged against the client's clock.
 */
public final class ResponseSignature {
    private static final String ETAG = "etag";

    private ResponseSignature() {}

    /**
     * Returns the header fields to add to the response: the digest, and the two that carry the signature. Anyone can
     * copy a request's signature onto another request, so if it has not verified, sign nothing but that refusal.
     */
    public static Map<String, String> sign(
            ResponseHead response, byte[] body, RequestSignature request, HmacKey key, Instant now) {
        return signHash(response, Sha256.of(body), request, key, now);
    }

    /** As {@link #sign}, for a body that is too large to hold. */
    public static Map<String, String> signHash(
            ResponseHead response, Bytes sha256, RequestSignature request, HmacKey key, Instant now) {
        String digest = ContentDigest.ofHash(sha256);
        ResponseHead digested = new ResponseHead(
                response.status(),
                name -> name.equals(ContentDigest.HEADER)
                        ? List.of(digest)
                        : response.headers().lines(name));
        Map<String, Object> parameters = new LinkedHashMap<>();
        parameters.put("created", now.getEpochSecond());
        parameters.put("keyid", request.keyId());
        Map<String, String> headers = new HashMap<>(MessageSignature.create(
                        MessageSignature.LABEL,
                        required(digested, request),
                        parameters,
                        components(digested, request),
                        key)
                .headers());
        headers.put(ContentDigest.HEADER, digest);
        return Map.copyOf(headers);
    }

    /**
     * Checks that the holder of {@code key} sent this very response to this very request.
     *
     * @return the server's time
     * @throws BadSignatureException if not
     */
    public static Instant verify(ResponseHead response, byte[] body, RequestSignature request, HmacKey key) {
        return verifyHash(response, Sha256.of(body), request, key);
    }

    /** As {@link #verify}, for a body that is too large to hold. */
    public static Instant verifyHash(ResponseHead response, Bytes sha256, RequestSignature request, HmacKey key) {
        MessageSignature signature = MessageSignature.parse(response.headers());
        signature.requireCovers(required(response, request));
        signature.verify(components(response, request), key);
        if (!ContentDigest.matchesHash(
                response.headers().value(ContentDigest.HEADER).orElse(""), sha256)) {
            throw new BadSignatureException("the body does not match content-digest");
        }
        return signature.created();
    }

    private static List<StringItem> required(ResponseHead response, RequestSignature request) {
        List<StringItem> required = new ArrayList<>();
        required.add(StringItem.valueOf("@status"));
        required.add(StringItem.valueOf(ContentDigest.HEADER));
        if (!response.headers().lines(ETAG).isEmpty()) {
            required.add(StringItem.valueOf(ETAG));
        }
        required.add(identifierOf(request));
        return required;
    }

    private static MessageSignature.Components components(ResponseHead response, RequestSignature request) {
        String requestIdentifier = identifierOf(request).serialize();
        return identifier -> {
            if (identifier.serialize().equals(requestIdentifier)) {
                return Optional.of(request.signature().serializedValue());
            }
            return identifier.getParams().isEmpty() ? response.component(identifier.get()) : Optional.empty();
        };
    }

    /** {@code "signature";req;key="<the request's label>"}. */
    private static StringItem identifierOf(RequestSignature request) {
        Map<String, Object> parameters = new LinkedHashMap<>();
        parameters.put("req", true);
        parameters.put("key", request.signature().label());
        return StringItem.valueOf(MessageSignature.SIGNATURE).withParams(Parameters.valueOf(parameters));
    }
}
