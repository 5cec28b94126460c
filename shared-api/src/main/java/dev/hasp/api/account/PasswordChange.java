package dev.hasp.api.account;

import dev.hasp.crypto.PasswordContainer;

/** Both things that depend on the master password. They change together or not at all. */
public record PasswordChange(PasswordContainer secrets, Credentials credentials) {
    public PasswordChange {
        credentials.checkIndependentOf(secrets);
    }
}
