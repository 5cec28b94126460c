package dev.hasp.client.error;

/** The caller is granted a vault whose newest version is not encrypted for them. A writer who holds its key can mend that. */
public final class KeyPendingException extends HaspException {
    private static final long serialVersionUID = 1L;

    public KeyPendingException(String message) {
        super(message);
    }
}
