package dev.hasp.cluster.calls;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.internal.Service;
import dev.hasp.cluster.keys.ServiceIdentities;
import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.SealedBox;
import dev.hasp.crypto.Secret;
import dev.hasp.service.context.VertxContexts;
import io.smallrye.mutiny.Uni;
import jakarta.enterprise.context.ApplicationScoped;
import java.security.SecureRandom;
import java.time.Clock;
import java.time.Duration;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Proves and protects calls between services, with no RSA operation in any but the first of them. A caller's JWT is signed
 * once and verified once. A confidential answer is sealed under an <i>answer key</i>, which the answering replica makes for that
 * caller. The key comes with each answer, in a JWT that only the caller can decrypt, so no replica needs to have seen an
 * earlier call.
 */
@ApplicationScoped
public class CachedTokens {
    static final Duration ANSWER_KEY_LIFETIME = Duration.ofMinutes(10);

    private static final Duration WHOLE_ANSWER_LIFETIME = Duration.ofSeconds(10);
    private static final String ANSWER_KEY = "answer-key";
    private static final char SEPARATOR = ' ';
    private static final int NONCE_BYTES = 16;

    private record AnswerKey(Secret key, String jwt) {}

    private record Received(Service from, Bytes jwtDigest) {}

    private final ServiceTokens tokens;
    private final VertxContexts contexts;
    private final Clock clock;
    private final SecureRandom random;
    private final ExpiringCache<Service, String> ownJwts;
    private final ExpiringCache<Bytes, ServiceIdentities.Known> callers;
    private final ExpiringCache<String, AnswerKey> ownKeys;
    private final ExpiringCache<Received, Secret> receivedKeys;

    public CachedTokens(ServiceIdentities identities, VertxContexts contexts, Clock clock, SecureRandom random) {
        this.tokens = new ServiceTokens(identities, clock);
        this.contexts = contexts;
        this.clock = clock;
        this.random = random;
        this.ownJwts = new ExpiringCache<>(contexts, clock);
        this.callers = new ExpiringCache<>(contexts, clock);
        this.ownKeys = new ExpiringCache<>(contexts, clock);
        this.receivedKeys = new ExpiringCache<>(contexts, clock);
    }

    Uni<String> forCall(Service target) {
        return ownJwts.get(target, () -> forHalfOf(ServiceTokens.CALL_LIFETIME, () -> tokens.forCall(target)));
    }

    /** Fails with {@code signature_required} unless a known service made the JWT for this one, and it is still valid. */
    Uni<ServiceIdentities.Known> caller(String jwt) {
        return callers.get(
                Bytes.utf8(jwt).sha256(),
                () -> tokens.caller(jwt)
                        .orElseThrow(() ->
                                ErrorCode.SIGNATURE_REQUIRED.because("this route needs a valid JWT from a service")));
    }

    /** Makes a question unlike any before it, so that a recorded answer cannot bring a revoked session back. */
    String newNonce() {
        return Bytes.random(NONCE_BYTES, random).toBase64();
    }

    /** @param nonce a caller of the release before sends none, and can read only an answer that is itself a JWT */
    Uni<String> sealAnswer(ServiceIdentities.Known caller, String question, @Nullable String nonce, String answer) {
        if (nonce == null) {
            return contexts.blocking(() -> tokens.seal(caller, question, answer, WHOLE_ANSWER_LIFETIME));
        }
        return ownKeys.get(caller.keyId(), () -> forHalfOf(ANSWER_KEY_LIFETIME, () -> newAnswerKey(caller)))
                .map(key -> key.jwt()
                        + SEPARATOR
                        + SealedBox.seal(key.key(), context(question, nonce), answer.getBytes(UTF_8), random)
                                .toBase64());
    }

    /** Fails unless that service sealed it, for this one and for this question. */
    Uni<String> openAnswer(Service from, String question, String nonce, String sealed) {
        int separator = sealed.indexOf(SEPARATOR);
        if (separator < 0) {
            return contexts.blocking(() -> open(from, question, sealed).value());
        }
        String jwt = sealed.substring(0, separator);
        return receivedKeys
                .get(new Received(from, Bytes.utf8(jwt).sha256()), () -> {
                    Expiring<String> key = open(from, ANSWER_KEY, jwt);
                    return key.holding(Secret.fromBase64(key.value()));
                })
                .map(key -> SealedBox.open(
                        key, context(question, nonce), Bytes.fromBase64(sealed.substring(separator + 1))))
                .map(answer -> new String(answer, UTF_8));
    }

    private AnswerKey newAnswerKey(ServiceIdentities.Known caller) {
        Secret key = Secret.generate(random);
        return new AnswerKey(key, tokens.seal(caller, ANSWER_KEY, key.revealBase64(), ANSWER_KEY_LIFETIME));
    }

    private Expiring<String> open(Service from, String subject, String jwt) {
        return tokens.open(from, subject, jwt)
                .orElseThrow(() -> new IllegalStateException("its answer does not verify"));
    }

    /** The other half is left for the way, and for the receiver's clock. */
    private <T> Expiring<T> forHalfOf(Duration lifetime, Supplier<T> token) {
        return new Expiring<>(token.get(), clock.instant().plus(lifetime.dividedBy(2)));
    }

    private static String context(String question, String nonce) {
        return question + " " + nonce;
    }
}
