package dev.hasp.client.item;

/** A vault's plaintext cannot be read. It carries no cause, since a parser's message may quote that plaintext. */
public final class MalformedItemsException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    MalformedItemsException(String reason) {
        super("The vault's items cannot be read: " + reason);
    }
}
