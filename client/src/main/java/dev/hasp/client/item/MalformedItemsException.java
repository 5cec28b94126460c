package dev.hasp.client.item;

import dev.hasp.client.error.HaspException;

/** A vault's plaintext cannot be read. It carries no cause, since a parser's message may quote that plaintext. */
public final class MalformedItemsException extends HaspException {
    private static final long serialVersionUID = 1L;

    MalformedItemsException(String reason) {
        super("The vault's items cannot be read: " + reason);
    }
}
