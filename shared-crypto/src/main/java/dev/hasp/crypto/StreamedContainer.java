package dev.hasp.crypto;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.SecureRandom;
import java.util.List;
import java.util.function.Supplier;
import org.bouncycastle.crypto.InvalidCipherTextException;
import org.bouncycastle.crypto.engines.AESEngine;
import org.bouncycastle.crypto.modes.GCMBlockCipher;
import org.bouncycastle.crypto.modes.GCMModeCipher;
import org.bouncycastle.crypto.params.AEADParameters;
import org.bouncycastle.crypto.params.KeyParameter;

/**
 * A {@link SimpleContainer} whose content need not fit in memory. The JDK's AES-GCM holds a whole message while it
 * decrypts, so this uses Bouncy Castle's.
 */
public final class StreamedContainer {

    private static final int BUFFER_BYTES = 64 * 1024;

    private StreamedContainer() {}

    /** Writes the ciphertext followed by the tag, and returns the parameters that it drew. */
    public static AesParams seal(AesKey key, InputStream plaintext, OutputStream encrypted, SecureRandom random)
            throws IOException {
        AesParams params = AesParams.generate(random);
        run(true, key, params, plaintext, encrypted);
        return params;
    }

    /**
     * Reads the ciphertext twice, so that no plaintext is written before the tag has verified.
     *
     * @param encrypted must give the same bytes each time
     * @throws DecryptionException if the key is wrong or anything was altered
     */
    public static void open(AesKey key, AesParams params, Supplier<InputStream> encrypted, OutputStream plaintext)
            throws IOException {
        for (OutputStream target : List.of(OutputStream.nullOutputStream(), plaintext)) {
            try (InputStream source = encrypted.get()) {
                run(false, key, params, source, target);
            }
        }
    }

    static void run(boolean encrypt, AesKey key, AesParams params, InputStream source, OutputStream target)
            throws IOException {
        GCMModeCipher cipher = GCMBlockCipher.newInstance(AESEngine.newInstance());
        cipher.init(
                encrypt,
                new AEADParameters(
                        new KeyParameter(key.secret().reveal()),
                        params.tagSize(),
                        params.iv().toArray(),
                        params.additionalData().toArray()));
        byte[] in = new byte[BUFFER_BYTES];
        // The cipher holds back up to a block and a tag.
        byte[] out = new byte[BUFFER_BYTES + 2 * AesParams.TAG_BYTES];
        for (int read = source.read(in); read >= 0; read = source.read(in)) {
            target.write(out, 0, cipher.processBytes(in, 0, read, out, 0));
        }
        try {
            target.write(out, 0, cipher.doFinal(out, 0));
        } catch (InvalidCipherTextException e) {
            throw new DecryptionException();
        }
    }
}
