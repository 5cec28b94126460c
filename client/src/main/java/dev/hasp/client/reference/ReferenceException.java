package dev.hasp.client.reference;

import dev.hasp.api.resource.Names;
import dev.hasp.client.error.HaspException;

/** A reference is malformed, or does not name exactly one value. The message never holds a value. */
public final class ReferenceException extends HaspException {
    private static final long serialVersionUID = 1L;

    private final Reason reason;

    ReferenceException(Reason reason, String reference, String detail) {
        super(Names.oneLine("Cannot resolve " + reference.replaceFirst("(?s)^(.{300}).+", "$1...") + ": " + detail));
        this.reason = reason;
    }

    public Reason reason() {
        return reason;
    }

    /** Why a reference has no value. */
    public enum Reason {
        MALFORMED,
        NOT_FOUND,
        AMBIGUOUS,
        /** It names an attachment that is binary, or too large to put into a text. */
        NOT_TEXT
    }
}
