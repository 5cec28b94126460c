package dev.hasp.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hasp.api.login.DeviceId;
import dev.hasp.client.error.WrongPasswordException;
import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.DecryptionException;
import dev.hasp.crypto.PasswordKey;
import dev.hasp.crypto.Pbkdf2Params;
import dev.hasp.crypto.SealedBox;
import java.security.SecureRandom;

/** A device's id under the master key, with the parameters that derive that key before there is a session. */
record SavedDevice(int format, Pbkdf2Params keyParams, Bytes sealedId) {
    private static final String CONTEXT = "hasp client device id";

    static SavedDevice seal(DeviceId id, PasswordKey key, SecureRandom random) {
        Bytes box = SealedBox.seal(key.key().secret(), CONTEXT, id.text().getBytes(UTF_8), random);
        return new SavedDevice(SavedText.FORMAT, key.params(), box);
    }

    DeviceId open(PasswordKey key) {
        try {
            return new DeviceId(new String(SealedBox.open(key.key().secret(), CONTEXT, sealedId), UTF_8));
        } catch (DecryptionException e) {
            throw new WrongPasswordException();
        }
    }
}
