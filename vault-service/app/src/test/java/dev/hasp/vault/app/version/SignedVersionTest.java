package dev.hasp.vault.app.version;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.internal.Service;
import dev.hasp.api.json.Json;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.vault.PadlocVaults;
import dev.hasp.api.vault.VaultFrame;
import dev.hasp.api.vault.VaultHeader;
import dev.hasp.api.vault.VaultId;
import dev.hasp.api.vault.VersionSignature;
import dev.hasp.crypto.Accessor;
import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.Sha256;
import dev.hasp.crypto.SharedContainer;
import dev.hasp.testkit.Answer;
import dev.hasp.testkit.RawLogin;
import dev.hasp.testkit.RawUser;
import dev.hasp.vault.app.VaultServiceTest;
import io.quarkus.test.junit.QuarkusTest;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.Signature;
import java.security.spec.MGF1ParameterSpec;
import java.security.spec.PKCS8EncodedKeySpec;
import java.security.spec.PSSParameterSpec;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Signs by the words of the protocol page, without the project's own claim classes. */
@QuarkusTest
class SignedVersionTest extends VaultServiceTest {
    private RawUser ada;
    private String vault;

    @BeforeEach
    void signUp() {
        ada = RawUser.signUp();
        vault = ada.account().privateVault().toString();
    }

    @Test
    void theNewestSignedVersionSetsTheMode() throws GeneralSecurityException {
        ada.get(ada.vaultPath() + "/signature").hasStatus(404);
        Revision strict = put(Revision.NONE, signed(vault, 1, "strict", header -> {}))
                .hasStatus(200)
                .revision();

        put(strict, ada.frame("unsigned")).isRefused(ErrorCode.STRICT_VAULT, "hasp vault mode");
        Revision compatible = put(strict, signed(vault, 2, "compatible", header -> {}))
                .hasStatus(200)
                .revision();
        ada.store(compatible, "unsigned");

        VersionSignature newest =
                Json.read(ada.get(ada.vaultPath() + "/signature").hasStatus(200).text(), VersionSignature.class);
        assertThat(newest.number()).isEqualTo(2);
        RawUser.signUp().get(ada.vaultPath() + "/signature").hasStatus(404);
    }

    @Test
    void aSignatureThatClientsWouldRefuseIsNotStored() throws GeneralSecurityException {
        String other = new UUID(1, 2).toString();
        Map<String, byte[]> flawed = Map.of(
                "another vault", signed(other, 1, "strict", signature -> {}),
                "number", signed(vault, 2, "strict", signature -> {}),
                "does not verify", signed(vault, 1, "strict", signature -> signature.put("mode", "compatible")),
                "other content",
                        signed(
                                vault,
                                1,
                                "strict",
                                signature ->
                                        signature.put("content", Sha256.of().toBase64())),
                "the caller's",
                        signed(
                                vault,
                                1,
                                "strict",
                                signature -> signature.withObject("/writer").put("accountId", other)));

        flawed.forEach((flaw, frame) ->
                assertThat(put(Revision.NONE, frame).hasStatus(400).text()).contains(flaw));
        ada.get(ada.vaultPath()).hasStatus(204);
    }

    @Test
    void theAppsAreRefusedAnAccountWhosePrivateVaultIsStrictUntilItIsCompatibleAgain() throws GeneralSecurityException {
        PadlocVaults apps = asPeer(Service.GATEWAY, PadlocVaults.class);
        VaultId own = ada.account().privateVault();
        Revision strict = put(Revision.NONE, signed(vault, 1, "strict", header -> {}))
                .hasStatus(200)
                .revision();

        assertThat(await(apps.admit(ada.session(), own))).isFalse();
        assertThat(rows.count("vault.app_sessions where private_vault = ?", own.uuid()))
                .isZero();

        put(strict, signed(vault, 2, "compatible", header -> {})).hasStatus(200);
        assertThat(await(apps.admit(ada.session(), own))).isTrue();
    }

    private Answer put(Revision seen, byte[] frame) {
        return ada.write(seen, frame).signedBy(ada).send();
    }

    private byte[] signed(String id, int number, String mode, Consumer<ObjectNode> change)
            throws GeneralSecurityException {
        SharedContainer sealed = VaultFrame.container(ada.frame("content"));
        Accessor own = sealed.accessors().get(0);
        Bytes content = Sha256.of(Stream.of(
                        sealed.encryptionParams().iv(),
                        sealed.encryptionParams().additionalData(),
                        sealed.encryptedData(),
                        Bytes.utf8(own.id()),
                        own.encryptedKey(),
                        own.publicKey())
                .map(part -> part.sha256().toArray())
                .toArray(byte[][]::new));
        List<Bytes> previous = number == 1 ? List.of() : List.of(Sha256.of());
        Signature pss = Signature.getInstance("RSASSA-PSS");
        pss.setParameter(new PSSParameterSpec("SHA-256", "MGF1", MGF1ParameterSpec.SHA256, 32, 1));
        pss.initSign(KeyFactory.getInstance("RSA")
                .generatePrivate(
                        new PKCS8EncodedKeySpec(RawLogin.PRIVATE_KEY.der().reveal())));
        pss.update(String.join("\0", "hasp vault version 1", id, "", "" + number, mode, own.id(), "")
                .getBytes(UTF_8));
        pss.update(content.toArray());
        for (Bytes digest : previous) {
            pss.update((byte) 0);
            pss.update(digest.toArray());
        }
        Map<String, String> writer =
                Map.of("accountId", own.id(), "publicKey", own.publicKey().toBase64());
        ObjectNode signature = Json.read(
                Json.write(Map.of(
                        "vault",
                        id,
                        "number",
                        number,
                        "mode",
                        mode,
                        "writer",
                        writer,
                        "content",
                        content,
                        "previous",
                        previous,
                        "value",
                        Bytes.of(pss.sign()))),
                ObjectNode.class);
        change.accept(signature);
        return VaultFrame.write(
                VaultHeader.of(sealed).signed(Json.read(signature.toString(), VersionSignature.class), List.of()),
                sealed.encryptedData());
    }
}
