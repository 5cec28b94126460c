package dev.hasp.crypto;

import static dev.hasp.crypto.Fixtures.replaying;
import static dev.hasp.crypto.Vectors.base64;
import static dev.hasp.crypto.Vectors.each;
import static dev.hasp.crypto.Vectors.hex;
import static dev.hasp.crypto.Vectors.privateKey;
import static dev.hasp.crypto.Vectors.publicKey;
import static dev.hasp.crypto.Vectors.secret;
import static dev.hasp.crypto.Vectors.utf8Of;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hasp.crypto.srp.SrpVerifier;
import java.io.IOException;
import java.security.SecureRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class PadlocVectorsTest {
    @TestFactory
    Stream<DynamicTest> simpleContainersOpenAndAreSealedByteForByte() {
        return each(
                Vectors.padloc("containers").get("simple"),
                3,
                vector -> assertSealed(
                        vector.get("container"), new AesKey(secret(vector, "keyHex")), utf8Of(vector, "plaintext")));
    }

    @TestFactory
    Stream<DynamicTest> passwordContainersOpenAndAreSealedByteForByte() {
        return each(Vectors.padloc("containers").get("pbes2"), 3, vector -> {
            PasswordContainer container = Vectors.as(vector.get("container"), PasswordContainer.class);
            PasswordKey key = PasswordKey.derive(password(vector), container.keyParams());
            byte[] plaintext = utf8Of(vector, "plaintext");

            assertThat(key.key().secret()).isEqualTo(secret(vector, "keyHex"));
            assertThat(container.open(password(vector))).isEqualTo(plaintext);
            assertThat(PasswordContainer.seal(key, plaintext, sameDraws(container.encryptionParams())))
                    .isEqualTo(container);
        });
    }

    @TestFactory
    Stream<DynamicTest> sharedContainersOpenForEachAccessor() {
        return each(Vectors.padloc("containers").get("shared"), 3, vector -> {
            SharedContainer container = Vectors.as(vector.get("container"), SharedContainer.class);

            assertThat(container.accessors()).hasSize(2).allSatisfy(accessor -> {
                RsaPrivateKey key = RsaPrivateKey.fromDer(secret(vector.get("privateKeysHex"), accessor.id()));
                assertThat(container.open(accessor.id(), key)).isEqualTo(utf8Of(vector, "plaintext"));
                assertThat(key.publicKey().der()).isEqualTo(accessor.publicKey());
            });
            assertSealed(vector.get("container"), new AesKey(secret(vector, "keyHex")), utf8Of(vector, "plaintext"));
        });
    }

    @TestFactory
    Stream<DynamicTest> accountsGiveTheirKeysAndTheirVerifier() {
        return each(Vectors.padloc("account").get("cases"), 2, vector -> {
            JsonNode auth = vector.get("auth");
            Pbkdf2Params loginParams = Vectors.as(auth.get("keyParams"), Pbkdf2Params.class);

            assertThat(openAccount(vector)).isEqualTo(utf8Of(vector, "plaintext"));
            assertThat(SrpVerifier.of(password(vector), loginParams).value()).isEqualTo(base64(auth, "verifier"));
        });
    }

    @TestFactory
    Stream<DynamicTest> eachAccountsPasswordLeadsToTheVault() {
        JsonNode vector = Vectors.padloc("vault");
        return each(vector.get("accounts"), 2, account -> {
            RsaPrivateKey key = Vectors.as(Vectors.parse(openAccount(account)).get("privateKey"), RsaPrivateKey.class);
            SharedContainer vault = Vectors.as(vector.get("vault"), SharedContainer.class);

            assertThat(vault.open(account.at("/account/id").asText(), key)).isEqualTo(utf8Of(vector, "plaintext"));
            assertSealed(vector.get("vault"), new AesKey(secret(vector, "keyHex")), utf8Of(vector, "plaintext"));
        });
    }

    @TestFactory
    Stream<DynamicTest> theAccountsOfTheOrganizationOpen() {
        return each(Vectors.padloc("org").get("members"), 3, PadlocVectorsTest::openAccount);
    }

    @Test
    void theInviteesAccountOpens() throws IOException {
        assertThat(openAccount(Vectors.padloc("invite").get("invitee"))).isNotEmpty();
    }

    @Test
    void anAttachmentOpensWithTheKeyInItsInfo() {
        JsonNode vector = Vectors.padloc("attachment");
        AesKey key = Vectors.as(vector.at("/info/key"), AesKey.class);

        assertThat(key.secret()).isEqualTo(secret(vector, "keyHex"));
        assertSealed(vector.get("attachment"), key, hex(vector, "plaintextHex").toArray());
    }

    @TestFactory
    Stream<DynamicTest> requestAndResponseSignaturesHaveTheSameHmac() {
        return Stream.of("request-signatures", "response-signatures")
                .map(Vectors::padloc)
                .flatMap(file -> Stream.concat(
                        each(file.get("cases"), 11, PadlocVectorsTest::assertHmac),
                        each(file.get("respelled"), 6, PadlocVectorsTest::assertHmac)));
    }

    /** Whether a respelled body still stands for the signed text is a matter of the wire format, not of HMAC. */
    private static void assertHmac(JsonNode vector) {
        HmacKey key = new HmacKey(secret(vector, "sessionKeyHex"));
        Bytes signed = Bytes.utf8(vector.get("signed").asText());

        assertThat(signed).isEqualTo(hex(vector, "signedHex"));
        assertThat(key.sign(signed)).isEqualTo(hex(vector, "signatureHex"));
        assertThat(key.verifies(signed, base64(vector, "signature"))).isTrue();
    }

    private static byte[] openAccount(JsonNode vector) throws IOException {
        PasswordContainer container = Vectors.as(vector.get("account"), PasswordContainer.class);
        PasswordKey key = PasswordKey.derive(password(vector), container.keyParams());
        byte[] plaintext = container.open(key);
        JsonNode secrets = Vectors.parse(plaintext);
        RsaPrivateKey privateKey = Vectors.as(secrets.get("privateKey"), RsaPrivateKey.class);

        assertThat(key.key().secret()).isEqualTo(secret(vector, "masterKeyHex"));
        assertThat(privateKey).isEqualTo(privateKey(vector));
        assertThat(privateKey.publicKey()).isEqualTo(publicKey(vector.get("account")));
        assertThat(Vectors.as(secrets.get("signingKey"), HmacKey.class).secret())
                .isEqualTo(secret(vector, "signingKeyHex"));
        return plaintext;
    }

    private static void assertSealed(JsonNode fields, AesKey key, byte[] plaintext) {
        SimpleContainer container = Vectors.as(fields, SimpleContainer.class);

        assertThat(container.open(key)).isEqualTo(plaintext);
        assertThat(SimpleContainer.seal(key, plaintext, sameDraws(container.encryptionParams())))
                .isEqualTo(container);
    }

    private static SecureRandom sameDraws(AesParams params) {
        return replaying(params.iv(), params.additionalData());
    }

    private static Password password(JsonNode vector) {
        return Password.of(vector.get("password").asText());
    }
}
