package dev.hasp.testkit;

import static dev.hasp.testkit.RawLogin.RANDOM;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hasp.api.account.Account;
import dev.hasp.api.account.AccountId;
import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.account.PasswordChange;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.invite.Acceptance;
import dev.hasp.api.invite.Invite;
import dev.hasp.api.invite.InviteId;
import dev.hasp.api.login.Device;
import dev.hasp.api.login.Handshake;
import dev.hasp.api.login.HandshakeRequest;
import dev.hasp.api.login.NewSession;
import dev.hasp.api.login.Purpose;
import dev.hasp.api.org.Grantee;
import dev.hasp.api.recovery.Recovery;
import dev.hasp.api.recovery.UndoHandshakes;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.vault.VaultFrame;
import dev.hasp.api.vault.VaultHeader;
import dev.hasp.api.vault.VaultId;
import dev.hasp.crypto.HmacKey;
import dev.hasp.crypto.Password;
import dev.hasp.crypto.Recipient;
import dev.hasp.crypto.RsaPrivateKey;
import dev.hasp.crypto.RsaPublicKey;
import dev.hasp.crypto.Secret;
import dev.hasp.crypto.SharedContainer;
import dev.hasp.crypto.chain.OrgClaim;
import dev.hasp.crypto.invite.InviteKey;
import dev.hasp.crypto.invite.InviteeClaim;
import dev.hasp.crypto.srp.SrpClient;
import java.util.List;
import java.util.UUID;

/** Someone who takes part in organizations with bare calls, and holds the keys of their account's present state. */
public record RawMember(RawUser user, Password password, RsaPrivateKey key, HmacKey signingKey) {
    public static RawMember signUp() {
        return signUp(RawLogin.newAddress());
    }

    public static RawMember signUp(RawLogin login) {
        return new RawMember(login.signUp(), RawLogin.PASSWORD, RawLogin.PRIVATE_KEY, HmacKey.generate(RANDOM));
    }

    public AccountId id() {
        return user.account().id();
    }

    public EmailAddress email() {
        return user.account().email();
    }

    public Grantee grantee() {
        return Grantee.ofMember(id());
    }

    public Answer get(String path) {
        return user.get(path);
    }

    public Answer send(Call call) {
        return call.signedBy(user).send().isSigned();
    }

    public Call call(String method, String path) {
        return user.call(method, path);
    }

    public Acceptance acceptance(Invite invite, Password secret) {
        InviteKey inviteKey = InviteKey.derive(secret, invite.signingKeyParams());
        return new Acceptance(
                key.publicKey(),
                inviteKey.sign(new InviteeClaim(id().toString(), email().text(), key.publicKey())),
                new OrgClaim(invite.org().id().toString(), invite.org().publicKey()).sign(signingKey));
    }

    public Answer accept(Invite invite) {
        return accept(invite.id(), acceptance(invite, RawOrg.SECRET));
    }

    public Answer accept(InviteId invite, Acceptance acceptance) {
        return send(call("PUT", "/v1/invites/" + invite + "/acceptance").once().json(acceptance));
    }

    public Answer withdraw(InviteId invite) {
        return send(call("DELETE", "/v1/invites/" + invite).once());
    }

    public Answer resend(InviteId invite) {
        return send(call("POST", "/v1/invites/" + invite + "/mail").once());
    }

    public Answer read(VaultId vault) {
        return get("/v1/vaults/" + vault);
    }

    public String text(VaultId vault) {
        byte[] frame = read(vault).hasStatus(200).body();
        return new String(VaultFrame.container(frame).open(id().toString(), key), UTF_8);
    }

    public Recipient recipient() {
        return new Recipient(id().toString(), key.publicKey());
    }

    public Answer write(VaultId vault, Revision seen, Revision orgRevision, List<Recipient> readers, String text) {
        SharedContainer sealed = SharedContainer.seal(readers, text.getBytes(UTF_8), RANDOM);
        return send(call("PUT", "/v1/vaults/" + vault)
                .ifMatch(seen)
                .body(
                        VaultFrame.MEDIA_TYPE,
                        VaultFrame.write(VaultHeader.of(sealed, orgRevision), sealed.encryptedData())));
    }

    public Answer deleteAccount(boolean force) {
        return send(call("DELETE", "/v1/account?force=" + force)
                .ifMatch(get("/v1/account").revision()));
    }

    public Answer askRecovery(Secret token, RsaPublicKey publicKey, Password newPassword, Device device) {
        PasswordChange change = RawLogin.under(newPassword);
        return user.login()
                .post(
                        "/v1/recoveries",
                        new Recovery(email(), token, publicKey, change.secrets(), change.credentials(), device));
    }

    /** The same account, logged in with a new password and new keys. */
    public RawMember recover() {
        RsaPrivateKey newKey = RsaPrivateKey.generate(RANDOM);
        Password newPassword = Password.of(UUID.randomUUID().toString());
        Device device = RawLogin.newDevice();
        Account account = askRecovery(
                        user.login().verifiedToken(Purpose.RECOVER), newKey.publicKey(), newPassword, device)
                .as(Account.class);
        return new RawMember(
                user.login().logIn(account, device, newPassword), newPassword, newKey, HmacKey.generate(RANDOM));
    }

    public Answer startUndo() {
        RawLogin login = user.login();
        return login.post(
                "/v1/recoveries/undo", new HandshakeRequest(email(), login.verifiedToken(Purpose.UNDO_RECOVERY)));
    }

    /** Brings this state of the account back, by trying its password on each state that is kept. */
    public RawMember undo() {
        for (Handshake handshake : startUndo().as(UndoHandshakes.class).handshakes()) {
            SrpClient srp = RawLogin.srp(handshake, password);
            Answer answer = user.login().prove(handshake, srp, user.device(), true);
            if (answer.status() == 200) {
                NewSession opened = answer.as(NewSession.class);
                HmacKey sessionKey = srp.finish(opened.serverProof()).orElseThrow();
                RawUser back = new RawUser(
                        user.login(),
                        user.account(),
                        user.device(),
                        opened.session().id(),
                        sessionKey);
                return new RawMember(back, password, key, signingKey);
            }
            answer.isRefused(ErrorCode.WRONG_PASSWORD, "wrong");
        }
        throw new AssertionError("no kept state has this password");
    }
}
