package dev.hasp.service.startup;

/** A reason not to start. The message is for the operator: it names the cause and the next step. */
public final class StartupException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public StartupException(String message) {
        super(message);
    }

    public StartupException(String message, Throwable cause) {
        super(message, cause);
    }
}
