package dev.hasp.client;

import dev.hasp.api.account.Account;
import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.json.Json;
import dev.hasp.api.login.DeviceId;
import dev.hasp.api.login.Purpose;
import dev.hasp.api.login.Verification;
import dev.hasp.api.recovery.Recovery;
import dev.hasp.client.error.UntrustedException;
import dev.hasp.client.keys.AccountSecrets;
import dev.hasp.client.keys.NewPassword;
import dev.hasp.crypto.Password;
import java.security.SecureRandom;

/**
 * A recovery that waits for its code, then for a new password. It gives the account new keys and an empty private vault,
 * and suspends its memberships, so tell the user first. It is for one thread at a time.
 */
public final class PendingRecovery {
    private final ClientParts parts;
    private final EmailAddress email;
    private Verification verification;

    private PendingRecovery(ClientParts parts, EmailAddress email, Verification verification) {
        this.parts = parts;
        this.email = email;
        this.verification = verification;
    }

    static PendingRecovery start(ClientParts parts, EmailAddress email) {
        return new PendingRecovery(parts, email, parts.startVerification(email, Purpose.RECOVER, null));
    }

    static PendingRecovery resume(ClientParts parts, String text) {
        Saved saved = SavedText.read(text, Saved.class, "recovery");
        return new PendingRecovery(parts, saved.email(), saved.verification());
    }

    public boolean needsCode() {
        return !verification.verified();
    }

    /** After {@code WRONG_CODE} it may be called again; after {@code VERIFICATION_ENDED}, start anew. */
    public PendingRecovery enterCode(String code) {
        if (needsCode()) {
            verification = parts.answerVerification(verification, code);
        }
        return this;
    }

    /** Makes the keys, replaces the account's and logs in. If the answer is lost, a login shows which password holds. */
    public UnlockedAccount finish(Password newPassword) {
        if (needsCode()) {
            throw new IllegalStateException("Enter the mailed code first");
        }
        SecureRandom random = parts.random();
        NewPassword derived = NewPassword.derive(newPassword, parts.policy(), random);
        AccountSecrets secrets = AccountSecrets.generate(random);
        DeviceId device = DeviceId.generate(random);
        var recovery = new Recovery(
                email,
                verification.token(),
                secrets.privateKey().publicKey(),
                secrets.seal(derived.masterKey(), random),
                derived.credentials(),
                parts.device(device));
        parts.post("/v1/recoveries", recovery, Account.class);
        PendingLogin login = PendingLogin.start(
                parts, email, new PendingLogin.KnownDevice(device, newPassword, derived.masterKey()));
        if (login.needsCode()) {
            throw new UntrustedException("The server recovered the account but does not remember this device; log in");
        }
        return login.finish(newPassword);
    }

    /** For {@link HaspClient#resumeRecovery}. Keep it private: once the code is in, it can take over the account. */
    public String save() {
        return Json.writeText(new Saved(SavedText.FORMAT, email, verification));
    }

    record Saved(int format, EmailAddress email, Verification verification) {}
}
