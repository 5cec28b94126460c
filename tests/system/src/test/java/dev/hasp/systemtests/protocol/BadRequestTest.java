package dev.hasp.systemtests.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.vault.VaultFrame;
import dev.hasp.crypto.HmacKey;
import dev.hasp.testkit.Answer;
import dev.hasp.testkit.Call;
import dev.hasp.testkit.RawLogin;
import dev.hasp.testkit.RawUser;
import java.time.Instant;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each request here is wrong in one way. It gets a 4xx that says how, and the vault stays as it was. */
class BadRequestTest {
    private static RawUser user;
    private static Revision revision;

    @BeforeAll
    static void storeAVault() {
        user = RawUser.signUp();
        revision = user.store(Revision.NONE, "untouched");
    }

    @AfterEach
    void nothingHasChanged() {
        assertThat(user.get(user.vaultPath()).revision()).isEqualTo(revision);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "{",
                "{\"email\": nope}",
                "{\"email\":\"a@b\",\"purpose\":\"login\"} {}",
                "{\"email\":\"a@b\",\"email\":\"c@d\"}"
            })
    void malformedJson(String body) {
        user.login().post("/v1/verifications", body).isRefused(ErrorCode.MALFORMED_JSON, "malformed");
    }

    @Test
    void jsonNestedTooDeeply() {
        user.login()
                .post("/v1/verifications", "{\"x\":" + "[".repeat(50_000))
                .isRefused(ErrorCode.MALFORMED_JSON, "nested");
    }

    @Test
    void aMissingOrWrongValue() {
        user.login()
                .post("/v1/verifications", "{\"purpose\":\"login\"}")
                .isRefused(ErrorCode.INVALID_REQUEST, "email is missing");
        user.login()
                .post("/v1/verifications", "{\"email\":\"a@b\",\"purpose\":\"x\"}")
                .isRefused(ErrorCode.INVALID_REQUEST, "purpose");
        user.login()
                .post("/v1/verifications", "{\"email\":\"a@b\\r\\nBcc: c@d\",\"purpose\":\"login\"}")
                .isRefused(ErrorCode.INVALID_REQUEST, "email: an address");
        user.get("/v1/vaults/not-an-id")
                .isRefused(ErrorCode.INVALID_REQUEST, "UUID")
                .isSigned();
        user.get("/v1/sessions?cursor=x")
                .isRefused(ErrorCode.INVALID_REQUEST, "UUID")
                .isSigned();
        write().header("If-Match", "*").signedBy(user).send().isRefused(ErrorCode.INVALID_REQUEST, "If-Match");
    }

    @Test
    void noSignature() {
        write().send().isRefused(ErrorCode.SIGNATURE_REQUIRED, "sign");
    }

    @Test
    void aMalformedSignature() {
        write().signedBy(user)
                .header("Signature-Input", "hasp=(((")
                .send()
                .isRefused(ErrorCode.INVALID_SIGNATURE, "signature-input");
    }

    @Test
    void aSignatureByTheWrongKey() {
        Answer answer = write().sign(user.session().toString(), HmacKey.generate(RawLogin.RANDOM), Instant.now())
                .send();

        answer.isRefused(ErrorCode.INVALID_SIGNATURE, "does not match").serverTime(user.sessionKey());
    }

    @Test
    void anUnknownSession() {
        write().sign(UUID.randomUUID().toString(), user.sessionKey(), Instant.now())
                .send()
                .isRefused(ErrorCode.UNKNOWN_SESSION, "log in");
    }

    @Test
    void anAlteredBody() {
        write().signedBy(user)
                .body(VaultFrame.MEDIA_TYPE, user.frame("altered"))
                .send()
                .isRefused(ErrorCode.DIGEST_MISMATCH, "digest")
                .isSigned();
    }

    @Test
    void aBodyAddedAfterSigning() {
        user.write(revision, new byte[0])
                .signedBy(user)
                .body(VaultFrame.MEDIA_TYPE, user.frame("added"))
                .send()
                .isRefused(ErrorCode.DIGEST_MISMATCH, "needs Content-Digest");
    }

    @Test
    void anAlteredHeaderOrPath() {
        user.write(Revision.NONE, user.frame("x"))
                .signedBy(user)
                .ifMatch(revision)
                .send()
                .isRefused(ErrorCode.INVALID_SIGNATURE, "does not match");
        write().signedBy(user)
                .header("Idempotency-Key", UUID.randomUUID().toString())
                .send()
                .isRefused(ErrorCode.INVALID_SIGNATURE, "must cover \"idempotency-key\"");
        user.call("GET", "/v1/sessions")
                .signedBy(user)
                .sendTo(user.login().server().resolve("/v1/account"))
                .isRefused(ErrorCode.INVALID_SIGNATURE, "does not match");
    }

    @ParameterizedTest
    @ValueSource(longs = {-90, 90, -86_400, 31_536_000})
    void aStaleOrFutureTime(long seconds) {
        Instant sent = Instant.now();
        Answer answer = write().sign(user.session().toString(), user.sessionKey(), sent.plusSeconds(seconds))
                .send();

        assertThat(answer.isRefused(ErrorCode.CLOCK_SKEW, "server's time").serverTime(user.sessionKey()))
                .isBetween(sent.minusSeconds(1), Instant.now());
    }

    @Test
    void anOversizedBody() {
        user.write(revision, new byte[VaultFrame.MAX_BYTES + 1])
                .signedBy(user)
                .send()
                .isRefused(ErrorCode.BODY_TOO_LARGE, "67108864")
                .isSigned();
        user.login().post("/v1/verifications", " ".repeat(70_000)).isRefused(ErrorCode.BODY_TOO_LARGE, "65536");
        user.call("POST", "/v1/verifications")
                .json(" ".repeat(3_000_000))
                .chunked()
                .send()
                .isRefused(ErrorCode.BODY_TOO_LARGE, "65536");
    }

    @Test
    void noRevision() {
        user.call("PUT", user.vaultPath())
                .body(VaultFrame.MEDIA_TYPE, user.frame("x"))
                .signedBy(user)
                .send()
                .isRefused(ErrorCode.PRECONDITION_REQUIRED, "If-Match")
                .isSigned();
    }

    @Test
    void theWrongRouteMethodOrMediaType() {
        user.get("/v1/nothing").isRefused(ErrorCode.NOT_FOUND, "route").isSigned();
        user.call("PATCH", "/v1/account")
                .signedBy(user)
                .send()
                .isRefused(ErrorCode.METHOD_NOT_ALLOWED, "method")
                .isSigned();
        write().header("Content-Type", "text/plain")
                .signedBy(user)
                .send()
                .isRefused(ErrorCode.UNSUPPORTED_MEDIA_TYPE, "Content-Type")
                .isSigned();
        write().header("Content-Type", "no media type")
                .signedBy(user)
                .send()
                .isRefused(ErrorCode.UNSUPPORTED_MEDIA_TYPE, "Content-Type");
    }

    private static Call write() {
        return user.write(revision, user.frame("changed"));
    }
}
