package dev.hasp.testkit;

import dev.hasp.api.factor.WebAuthn;
import dev.hasp.api.json.Json;
import dev.hasp.crypto.Bytes;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Signature;
import java.security.interfaces.ECPublicKey;
import java.security.spec.ECGenParameterSpec;
import java.util.HexFormat;
import java.util.Map;
import java.util.stream.Stream;
import org.bouncycastle.util.BigIntegers;

/** A browser and its ES256 authenticator, written from the W3C text so that it shares nothing with the server's library. */
public final class SoftwareAuthenticator {
    private static final int PRESENT = 0x01;
    private static final int VERIFIED = 0x04;
    private static final int HAS_CREDENTIAL = 0x40;

    public final Bytes id = Bytes.random(32, RawLogin.RANDOM);
    public String origin = ServerUnderTest.current().url().toString();
    public boolean verifiesUser = true;
    public int count = 1;
    public KeyPair key = newKey();

    public static KeyPair newKey() {
        try {
            KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
            generator.initialize(new ECGenParameterSpec("secp256r1"));
            return generator.generateKeyPair();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    public WebAuthn.Attestation create(WebAuthn.CreationOptions options) {
        var point = ((ECPublicKey) key.getPublic()).getW();
        byte[] data = join(
                head(options.rp().id(), HAS_CREDENTIAL),
                new byte[16],
                hex("0020"),
                id.toArray(),
                hex("a5010203262001215820"),
                BigIntegers.asUnsignedByteArray(32, point.getAffineX()),
                hex("225820"),
                BigIntegers.asUnsignedByteArray(32, point.getAffineY()));
        // In CBOR: {"fmt": "none", "attStmt": {}, "authData": data}
        byte[] object = join(
                hex("a363666d74646e6f6e656761747453746d74a068617574684461746158"),
                new byte[] {(byte) data.length},
                data);
        return new WebAuthn.Attestation(
                id, new WebAuthn.AttestationResponse(clientData("create", options.challenge()), Bytes.of(object)));
    }

    public WebAuthn.Assertion get(WebAuthn.RequestOptions options) throws GeneralSecurityException {
        Bytes clientData = clientData("get", options.challenge());
        byte[] data = head(options.rpId(), 0);
        Signature signer = Signature.getInstance("SHA256withECDSA");
        signer.initSign(key.getPrivate());
        signer.update(join(data, clientData.sha256().toArray()));
        return new WebAuthn.Assertion(
                id, new WebAuthn.AssertionResponse(clientData, Bytes.of(data), Bytes.of(signer.sign())));
    }

    private byte[] head(String relyingParty, int flags) {
        return ByteBuffer.allocate(37)
                .put(Bytes.utf8(relyingParty).sha256().toArray())
                .put((byte) (flags | PRESENT | (verifiesUser ? VERIFIED : 0)))
                .putInt(count == 0 ? 0 : count++)
                .array();
    }

    private Bytes clientData(String ceremony, Bytes challenge) {
        return Bytes.of(Json.write(
                Map.of("type", "webauthn." + ceremony, "challenge", challenge.toBase64(), "origin", origin)));
    }

    private static byte[] hex(String digits) {
        return HexFormat.of().parseHex(digits);
    }

    private static byte[] join(byte[]... parts) {
        var all = new ByteArrayOutputStream();
        Stream.of(parts).forEach(all::writeBytes);
        return all.toByteArray();
    }
}
