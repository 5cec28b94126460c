package dev.hasp.client.error;

/** The account has a newer master password than the one that opened this login. Log in again with it. */
public final class PasswordChangedException extends HaspException {
    private static final long serialVersionUID = 1L;

    public PasswordChangedException() {
        super("The master password has been changed since this login was saved");
    }
}
