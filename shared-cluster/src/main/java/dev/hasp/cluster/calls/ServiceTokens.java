package dev.hasp.cluster.calls;

import dev.hasp.api.internal.Service;
import dev.hasp.cluster.keys.ServiceIdentities;
import io.smallrye.jwt.algorithm.KeyEncryptionAlgorithm;
import io.smallrye.jwt.algorithm.SignatureAlgorithm;
import io.smallrye.jwt.auth.principal.DefaultJWTTokenParser;
import io.smallrye.jwt.auth.principal.JWTAuthContextInfo;
import io.smallrye.jwt.auth.principal.ParseException;
import io.smallrye.jwt.build.Jwt;
import io.smallrye.jwt.build.JwtClaimsBuilder;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.Set;
import org.jose4j.jwt.JwtClaims;
import org.jose4j.jwt.MalformedClaimException;
import org.jose4j.jwx.JsonWebStructure;
import org.jose4j.lang.JoseException;

/**
 * The JWTs that services exchange: one that says who is calling, and one that carries a secret back to that caller. Each
 * method costs RSA operations, so requests go through {@link CachedTokens}.
 */
final class ServiceTokens {
    static final Duration CALL_LIFETIME = Duration.ofSeconds(60);

    private static final int CLOCK_SKEW_SECONDS = 30;
    private static final String CALL = "call";
    private static final String SECRET = "answer";

    private final ServiceIdentities identities;
    private final Clock clock;

    ServiceTokens(ServiceIdentities identities, Clock clock) {
        this.identities = identities;
        this.clock = clock;
    }

    String forCall(Service target) {
        return claims(target, CALL, CALL_LIFETIME)
                .jws()
                .keyId(identities.own().keyId())
                .sign(identities.own().signing());
    }

    /** Nothing unless a known service made the token for this one, and it is still valid. */
    Optional<Expiring<ServiceIdentities.Known>> caller(String token) {
        return keyId(token)
                .map(identities.known()::get)
                .flatMap(key -> parse(token, CALL, expectations(key)).map(claims -> claims.holding(key)));
    }

    /** @param subject what the secret is, so that it passes for no other */
    String seal(ServiceIdentities.Known caller, String subject, String secret, Duration lifetime) {
        return claims(caller.service(), subject, lifetime)
                .claim(SECRET, secret)
                .jws()
                .keyId(identities.own().keyId())
                .innerSign(identities.own().signing())
                .keyAlgorithm(KeyEncryptionAlgorithm.RSA_OAEP_256)
                .encrypt(caller.encryption());
    }

    /** The signer's key id is inside the encryption. A service has a second key only during a rotation. */
    Optional<Expiring<String>> open(Service from, String subject, String token) {
        return identities.known().values().stream()
                .filter(key -> key.service() == from)
                .flatMap(key -> {
                    JWTAuthContextInfo expected = expectations(key);
                    expected.setPrivateDecryptionKey(identities.own().decryption());
                    expected.setKeyEncryptionAlgorithm(Set.of(KeyEncryptionAlgorithm.RSA_OAEP_256));
                    return parse(token, subject, expected).stream();
                })
                .map(claims -> claims.holding(claims.value().getClaimValueAsString(SECRET)))
                .findFirst();
    }

    private JwtClaimsBuilder claims(Service audience, String subject, Duration lifetime) {
        Instant now = clock.instant();
        return Jwt.issuer(identities.own().service().label())
                .audience(audience.label())
                .subject(subject)
                .issuedAt(now)
                .expiresAt(now.plus(lifetime));
    }

    private JWTAuthContextInfo expectations(ServiceIdentities.Known issuer) {
        JWTAuthContextInfo expected =
                new JWTAuthContextInfo(issuer.signing(), issuer.service().label());
        expected.setSignatureAlgorithm(Set.of(SignatureAlgorithm.RS256));
        expected.setExpectedAudience(Set.of(identities.own().service().label()));
        expected.setClockSkew(CLOCK_SKEW_SECONDS);
        return expected;
    }

    private static Optional<String> keyId(String token) {
        try {
            return Optional.ofNullable(JsonWebStructure.fromCompactSerialization(token)
                            .getHeaders()
                            .getObjectHeaderValue("kid"))
                    .map(Object::toString);
        } catch (JoseException e) {
            return Optional.empty();
        }
    }

    private static Optional<Expiring<JwtClaims>> parse(String token, String subject, JWTAuthContextInfo expected) {
        try {
            JwtClaims claims =
                    new DefaultJWTTokenParser().parse(token, expected).getJwtClaims();
            Instant expiry = Instant.ofEpochSecond(claims.getExpirationTime().getValue());
            return subject.equals(claims.getSubject()) ? Optional.of(new Expiring<>(claims, expiry)) : Optional.empty();
        } catch (ParseException | MalformedClaimException e) {
            return Optional.empty();
        }
    }
}
