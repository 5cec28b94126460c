package dev.hasp.client.error;

import java.io.IOException;

/** An attachment's ciphertext could not be kept in the temporary folder on its way. */
public final class TempFileException extends HaspException {
    private static final long serialVersionUID = 1L;

    public TempFileException(IOException cause) {
        super(
                null,
                "The temporary folder " + System.getProperty("java.io.tmpdir")
                        + " is missing, full or not writable; java.io.tmpdir names another",
                cause);
    }
}
