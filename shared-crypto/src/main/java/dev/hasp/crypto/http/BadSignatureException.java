package dev.hasp.crypto.http;

/** A signature is missing, malformed, incomplete or wrong. The message says which, and is safe to show. */
public final class BadSignatureException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    BadSignatureException(String message) {
        super(message);
    }
}
