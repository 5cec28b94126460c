package dev.hasp.crypto.srp;

/** The other side sent a number that SRP forbids. */
public final class SrpValueException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    SrpValueException(String message) {
        super(message);
    }
}
