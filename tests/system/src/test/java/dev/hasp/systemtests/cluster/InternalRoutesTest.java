package dev.hasp.systemtests.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.json.Json;
import dev.hasp.crypto.RsaPrivateKey;
import dev.hasp.systemtests.fixture.TestServer;
import dev.hasp.testkit.Answer;
import dev.hasp.testkit.Call;
import dev.hasp.testkit.RawLogin;
import dev.hasp.testkit.RawUser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.Signature;
import java.security.spec.PKCS8EncodedKeySpec;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The tokens are made by hand, with the keys of the tests' own cluster. */
class InternalRoutesTest {
    private static final String FIND_SESSION = "/internal/v1/find-session";

    record Identity(RsaPrivateKey signing, RsaPrivateKey decryption) {}

    record Claims(String iss, String aud, String sub, long iat, long exp) {}

    private final RawUser user = RawUser.signUp();

    @Test
    void aListedServiceGetsAnAnswerThatOnlyItCanRead() throws Exception {
        Answer answer =
                findSession(jwt("vault", "auth", Instant.now(), keyOf("vault"))).hasStatus(200);

        assertThat(answer.text().split("\\."))
                .as("the parts of an encrypted JWT")
                .hasSize(5);
    }

    @Test
    void aCallWithoutAJwtIsRefusedEvenIfAUserSignedIt() {
        call().send().isRefused(ErrorCode.SIGNATURE_REQUIRED, "JWT");
        call().signedBy(user).send().isRefused(ErrorCode.SIGNATURE_REQUIRED, "JWT");
    }

    @Test
    void aJwtThatIsForeignMisaddressedOrOldIsRefused() throws Exception {
        Instant now = Instant.now();
        for (String jwt : List.of(
                jwt("vault", "auth", now, RawLogin.PRIVATE_KEY),
                jwt("vault", "auth", now, keyOf("org")),
                jwt("vault", "org", now, keyOf("vault")),
                jwt("vault", "auth", now.minusSeconds(600), keyOf("vault")))) {
            findSession(jwt).isRefused(ErrorCode.SIGNATURE_REQUIRED, "JWT");
        }
    }

    @Test
    void aServiceThatTheRouteDoesNotListIsRefused() throws Exception {
        findSession(jwt("auth", "auth", Instant.now(), keyOf("auth"))).isRefused(ErrorCode.FORBIDDEN, "may not call");
    }

    private Answer findSession(String jwt) {
        return call().header("Authorization", "Bearer " + jwt).send();
    }

    private Call call() {
        return new Call(TestServer.cluster().url("auth-1"), "POST", FIND_SESSION)
                .body("application/octet-stream", Json.write(List.of(user.session())));
    }

    private static RsaPrivateKey keyOf(String service) throws IOException {
        Path file = TestServer.cluster().files().resolve("keys/%1$s/identity.%1$s.0001.private".formatted(service));
        return Json.read(Files.readAllBytes(file), Identity.class).signing();
    }

    private static String jwt(String issuer, String audience, Instant issued, RsaPrivateKey key)
            throws GeneralSecurityException {
        Base64.Encoder base64 = Base64.getUrlEncoder().withoutPadding();
        Claims claims = new Claims(issuer, audience, "call", issued.getEpochSecond(), issued.getEpochSecond() + 60);
        String signed = base64.encodeToString(Json.write(Map.of("alg", "RS256", "kid", issuer + ".0001"))) + "."
                + base64.encodeToString(Json.write(claims));
        Signature signature = Signature.getInstance("SHA256withRSA");
        signature.initSign(KeyFactory.getInstance("RSA")
                .generatePrivate(new PKCS8EncodedKeySpec(key.der().reveal())));
        signature.update(signed.getBytes(UTF_8));
        return signed + "." + base64.encodeToString(signature.sign());
    }
}
