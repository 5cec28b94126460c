package dev.hasp.cli.shell;

/** Ends a command with another program's exit status, and no message of Hasp's. */
public final class ExitStatus extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final int status;

    public ExitStatus(int status) {
        super("Exit status " + status);
        this.status = status;
    }

    public int status() {
        return status;
    }
}
