package dev.hasp.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hasp.api.account.Account;
import dev.hasp.api.login.Device;
import dev.hasp.api.login.Handshake;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.session.SessionId;
import dev.hasp.api.vault.VaultFrame;
import dev.hasp.api.vault.VaultHeader;
import dev.hasp.crypto.HmacKey;
import dev.hasp.crypto.Recipient;
import dev.hasp.crypto.SharedContainer;
import java.util.List;

/** A logged-in account that makes bare calls. */
public record RawUser(RawLogin login, Account account, Device device, SessionId session, HmacKey sessionKey) {

    public static RawUser signUp() {
        return RawLogin.newAddress().signUp();
    }

    public RawUser secondSession() {
        return ServerUnderTest.current().secondSession(this);
    }

    /** Answers with the right password, on the user's own device. */
    public Answer prove(Handshake handshake) {
        return login.prove(handshake, RawLogin.srp(handshake, RawLogin.PASSWORD), device, true);
    }

    public Call call(String method, String path) {
        return new Call(login.server(), method, path);
    }

    public Answer get(String path) {
        return call("GET", path).signedBy(this).send();
    }

    public String vaultPath() {
        return "/v1/vaults/" + account.privateVault();
    }

    public byte[] frame(String plaintext) {
        SharedContainer sealed = SharedContainer.seal(
                List.of(new Recipient(account.id().toString(), account.publicKey())),
                plaintext.getBytes(UTF_8),
                RawLogin.RANDOM);
        return VaultFrame.write(VaultHeader.of(sealed), sealed.encryptedData());
    }

    /** Not yet signed. */
    public Call write(Revision seen, byte[] frame) {
        return call("PUT", vaultPath()).ifMatch(seen).body(VaultFrame.MEDIA_TYPE, frame);
    }

    public Revision store(Revision seen, String plaintext) {
        return write(seen, frame(plaintext))
                .signedBy(this)
                .send()
                .hasStatus(200)
                .revision();
    }

    public String vaultText() {
        byte[] frame = get(vaultPath()).hasStatus(200).body();
        return new String(VaultFrame.container(frame).open(account.id().toString(), RawLogin.PRIVATE_KEY), UTF_8);
    }
}
