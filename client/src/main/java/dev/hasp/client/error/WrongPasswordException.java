package dev.hasp.client.error;

import dev.hasp.api.error.ErrorCode;

/** The master password is not the one that the server, or a saved login, expects. */
public final class WrongPasswordException extends RefusedException {
    private static final long serialVersionUID = 1L;

    public WrongPasswordException() {
        super(ErrorCode.WRONG_PASSWORD, "The master password is wrong");
    }
}
