package dev.hasp.crypto;

/** The key is wrong or the data was altered. Which of the two cannot be told, and on purpose no detail is given. */
public final class DecryptionException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    DecryptionException() {
        super("the key is wrong or the data was altered");
    }
}
