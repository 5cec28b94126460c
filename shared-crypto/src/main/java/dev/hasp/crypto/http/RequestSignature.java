package dev.hasp.crypto.http;

import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.HmacKey;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.greenbytes.http.sfv.StringItem;

/**
 * A request's signature. It covers the method, path, query, time and a nonce, and each header that changes what the
 * request means. The body is covered through its {@link ContentDigest}, which the caller checks.
 */
public final class RequestSignature {
    private static final List<String> ALWAYS = List.of("@method", "@path", "@query");
    private static final List<String> WHEN_PRESENT =
            List.of(ContentDigest.HEADER, "content-type", "if-match", "if-none-match", "idempotency-key");

    private final RequestHead request;
    private final MessageSignature signature;

    private RequestSignature(RequestHead request, MessageSignature signature) {
        this.request = request;
        this.signature = signature;
    }

    public static RequestSignature sign(
            RequestHead request, String keyId, HmacKey key, Instant now, SecureRandom random) {
        Map<String, Object> parameters = new LinkedHashMap<>();
        parameters.put("created", now.getEpochSecond());
        // The nonce makes every signature unique, so that no earlier response can pass as the answer to this request.
        parameters.put("nonce", Bytes.random(16, random).toBase64());
        parameters.put("keyid", keyId);
        return new RequestSignature(
                request,
                MessageSignature.create(
                        MessageSignature.LABEL, required(request), parameters, components(request), key));
    }

    /** Whether the request claims to be signed at all. */
    public static boolean isPresent(Headers headers) {
        return !headers.lines(MessageSignature.SIGNATURE).isEmpty()
                || !headers.lines(MessageSignature.SIGNATURE_INPUT).isEmpty();
    }

    /**
     * Reads a signature, so that its key can be looked up. Nothing is verified yet.
     *
     * @throws BadSignatureException if it is missing or malformed
     */
    public static RequestSignature read(RequestHead request) {
        return new RequestSignature(request, MessageSignature.parse(request.headers()));
    }

    /** @throws BadSignatureException if it covers too little or does not match. The caller judges its age */
    public void verify(HmacKey key) {
        signature.requireCovers(required(request));
        signature.created();
        signature.time("expires");
        signature.text("nonce");
        signature.verify(components(request), key);
    }

    public String keyId() {
        return signature.text("keyid");
    }

    /**
     * Whether it was made within {@code tolerance} of {@code now}, either way, and has not expired.
     *
     * @throws BadSignatureException if its times are missing or malformed
     */
    public boolean isFresh(Instant now, Duration tolerance) {
        return Duration.between(signature.created(), now).abs().compareTo(tolerance) <= 0
                && signature.time("expires").filter(now::isAfter).isEmpty();
    }

    /** The two header fields that carry it. */
    public Map<String, String> headers() {
        return signature.headers();
    }

    MessageSignature signature() {
        return signature;
    }

    static MessageSignature.Components components(RequestHead request) {
        return identifier -> identifier.getParams().isEmpty() ? request.component(identifier.get()) : Optional.empty();
    }

    private static List<StringItem> required(RequestHead request) {
        return Stream.concat(
                        ALWAYS.stream(),
                        WHEN_PRESENT.stream()
                                .filter(name -> !request.headers().lines(name).isEmpty()))
                .map(StringItem::valueOf)
                .toList();
    }
}
