package dev.hasp.client.error;

/** A new password is too easy to guess. Nothing was changed, and the same call can be made with another. */
public final class WeakPasswordException extends HaspException {
    private static final long serialVersionUID = 1L;

    public WeakPasswordException() {
        super("The password is too easy to guess. Use four or more unrelated words, and not your name or address");
    }
}
