package dev.hasp.client.error;

/**
 * The server shows an account, an organization or a vault without changes that this device has seen. A restore from
 * backup looks the same as a lie, so only the user can accept it: see {@link dev.hasp.client.Rollbacks}.
 */
public final class RollbackException extends UntrustedException {
    private static final long serialVersionUID = 1L;

    public RollbackException(String message) {
        super(message);
    }
}
