package dev.hasp.crypto;

import java.security.SecureRandom;

/** Data encrypted under a key that is held elsewhere. */
public record SimpleContainer(AesParams encryptionParams, Bytes encryptedData) {

    public static SimpleContainer seal(AesKey key, byte[] plaintext, SecureRandom random) {
        AesParams params = AesParams.generate(random);
        return new SimpleContainer(params, key.encrypt(params, plaintext));
    }

    /** @throws DecryptionException if the key is wrong or the container was altered */
    public byte[] open(AesKey key) {
        return key.decrypt(encryptionParams, encryptedData);
    }
}
