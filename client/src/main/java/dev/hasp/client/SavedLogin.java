package dev.hasp.client;

import dev.hasp.api.account.Account;
import dev.hasp.api.login.DeviceId;
import dev.hasp.api.session.SessionId;
import dev.hasp.client.error.WrongPasswordException;
import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.DecryptionException;
import dev.hasp.crypto.HmacKey;
import dev.hasp.crypto.PasswordKey;
import dev.hasp.crypto.SealedBox;
import dev.hasp.crypto.Secret;
import java.security.SecureRandom;
import org.jspecify.annotations.Nullable;

/** A login at rest. Whatever in it is secret is encrypted under the master key, or a key that it opens. */
record SavedLogin(
        int format,
        Account account,
        SessionId session,
        Bytes sealedSessionKey,
        SavedDevice device,
        @Nullable Bytes sealedPins) {
    static SavedLogin seal(
            Account account,
            SessionId session,
            HmacKey sessionKey,
            DeviceId device,
            PasswordKey masterKey,
            SecureRandom random) {
        Bytes box = SealedBox.seal(
                masterKey.key().secret(),
                context(account, session),
                sessionKey.secret().reveal(),
                random);
        return new SavedLogin(
                SavedText.FORMAT, account, session, box, SavedDevice.seal(device, masterKey, random), null);
    }

    HmacKey sessionKey(PasswordKey masterKey) {
        try {
            return new HmacKey(
                    Secret.of(SealedBox.open(masterKey.key().secret(), context(account, session), sealedSessionKey)));
        } catch (DecryptionException e) {
            throw new WrongPasswordException();
        }
    }

    SavedLogin with(Account newer) {
        return new SavedLogin(format, newer, session, sealedSessionKey, device, sealedPins);
    }

    SavedLogin withPins(Bytes sealed) {
        return new SavedLogin(format, account, session, sealedSessionKey, device, sealed);
    }

    private static String context(Account account, SessionId session) {
        return "hasp client session key " + account.id() + " " + session;
    }
}
