package dev.hasp.client.error;

/** A vault's version does not decrypt under the key that it holds for the account. */
public final class UnopenableException extends UntrustedException {

    private static final long serialVersionUID = 1L;

    public UnopenableException(String message) {
        super(message);
    }
}
