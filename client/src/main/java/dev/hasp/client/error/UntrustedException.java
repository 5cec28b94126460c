package dev.hasp.client.error;

/** What arrived failed a check: a signature, a proof, a key or the strength of a parameter. None of it was used. */
public class UntrustedException extends HaspException {
    private static final long serialVersionUID = 1L;

    public UntrustedException(String message) {
        super(message);
    }
}
